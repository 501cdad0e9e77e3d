package stickbreak.spark;

import org.apache.spark.ml.linalg.Matrix;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.latent.catalog.NamedModel;
import stickbreak.spark.internal.ml.SummaryFrames;

/**
 * A fitted {@link HierarchicalDirichletProcess}. A saved one is the same folder as the job's {@code
 * model/}, so each loads the other's.
 */
public final class HierarchicalDirichletProcessModel
    extends MembershipTransformer<HierarchicalDirichletProcessModel>
    implements HierarchicalDirichletProcessParams, SharedParams {
  private static final long serialVersionUID = 1L;

  /**
   * An empty model, by which Spark finds this class. A usable one comes from a fit or from a load.
   */
  public HierarchicalDirichletProcessModel() {
    this(Identifiable.randomUID("HierarchicalDirichletProcess"), null);
  }

  HierarchicalDirichletProcessModel(String uid, @Nullable NamedModel fitted) {
    super(uid, fitted);
  }

  public static MLReader<HierarchicalDirichletProcessModel> read() {
    return new ModelReader<>(
        HierarchicalDirichletProcessModel.class,
        NamedModel.class,
        HierarchicalDirichletProcessModel::new);
  }

  public static HierarchicalDirichletProcessModel load(String path) {
    return read().load(path);
  }

  /**
   * A row for each topic, with up to so many of its likeliest words: {@code topic}, {@code
   * termIndices}, {@code termWeights} and {@code terms}.
   */
  public Dataset<Row> describeTopics(int maxTermsPerTopic) {
    if (maxTermsPerTopic < 1) {
      throw new BadInputException(
          "maxTermsPerTopic must be 1 or more, not " + maxTermsPerTopic + ".");
    }
    return SummaryFrames.topics(SparkSession.active(), fitted(), maxTermsPerTopic);
  }

  /** Word probabilities: a row for each of the {@link #terms()}, and a column for each topic. */
  public Matrix topicsMatrix() {
    return profiles();
  }

  /** The words, or for counts without a vocabulary the names of their elements. */
  public String[] terms() {
    return fitted().inputs().labels().toArray(String[]::new);
  }

  @Override
  public HierarchicalDirichletProcessModel copy(ParamMap extra) {
    return copyTo(new HierarchicalDirichletProcessModel(uid(), content), extra);
  }

  public HierarchicalDirichletProcessModel setFeaturesCol(String value) {
    return with(featuresCol(), value);
  }

  public HierarchicalDirichletProcessModel setPredictionCol(String value) {
    return with(predictionCol(), value);
  }

  public HierarchicalDirichletProcessModel setTopicDistributionCol(String value) {
    return with(topicDistributionCol(), value);
  }
}
