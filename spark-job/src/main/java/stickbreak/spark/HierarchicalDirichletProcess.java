package stickbreak.spark;

import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;

/**
 * Finds the topics of documents without being told how many there are. It is used like MLlib's
 * {@code LDA}, but has no {@code k}, and reads text and arrays of words as well as word counts.
 *
 * <pre>{@code
 * HierarchicalDirichletProcessModel model =
 *     new HierarchicalDirichletProcess().setFeaturesCol("text").fit(data);
 * model.describeTopics(10).show();
 * }</pre>
 *
 * <p>The same rows in the same order, with the same seed and partitions, give the same model.
 */
public final class HierarchicalDirichletProcess
    extends MembershipEstimator<HierarchicalDirichletProcess, HierarchicalDirichletProcessModel>
    implements HierarchicalDirichletProcessParams, SharedParams {
  private static final long serialVersionUID = 1L;

  public HierarchicalDirichletProcess() {
    this(Identifiable.randomUID("HierarchicalDirichletProcess"));
  }

  public HierarchicalDirichletProcess(String uid) {
    super(uid);
  }

  public static MLReader<HierarchicalDirichletProcess> read() {
    return new DefaultParamsReader<>();
  }

  public static HierarchicalDirichletProcess load(String path) {
    return read().load(path);
  }

  /**
   * Reads counts once, and text several times. Progress is logged at the level INFO.
   *
   * @throws BadInputException if the params do not go together, or a value or a row's length is bad
   */
  @Override
  public HierarchicalDirichletProcessModel fit(Dataset<?> data) {
    return fitWith(data, HierarchicalDirichletProcessModel::new);
  }

  @Override
  public HierarchicalDirichletProcess copy(ParamMap extra) {
    return copyValues(new HierarchicalDirichletProcess(uid()), extra);
  }

  public HierarchicalDirichletProcess setFeaturesCol(String value) {
    return with(featuresCol(), value);
  }

  public HierarchicalDirichletProcess setVocabulary(String[] value) {
    return with(vocabulary(), value);
  }

  public HierarchicalDirichletProcess setPredictionCol(String value) {
    return with(predictionCol(), value);
  }

  public HierarchicalDirichletProcess setTopicDistributionCol(String value) {
    return with(topicDistributionCol(), value);
  }

  public HierarchicalDirichletProcess setHoldout(double value) {
    return with(holdout(), value);
  }

  public HierarchicalDirichletProcess setSeed(long value) {
    return with(seed(), value);
  }

  public HierarchicalDirichletProcess setPartitions(int value) {
    return with(partitions(), value);
  }

  public HierarchicalDirichletProcess setEngine(String value) {
    return with(engine(), value);
  }

  public HierarchicalDirichletProcess setSampler(String value) {
    return with(sampler(), value);
  }

  public HierarchicalDirichletProcess setRounds(int value) {
    return with(rounds(), value);
  }

  public HierarchicalDirichletProcess setBurnIn(int value) {
    return with(burnIn(), value);
  }

  public HierarchicalDirichletProcess setAlpha(double value) {
    return with(alpha(), value);
  }

  public HierarchicalDirichletProcess setGamma(double value) {
    return with(gamma(), value);
  }

  public HierarchicalDirichletProcess setStopWords(String value) {
    return with(stopWords(), value);
  }

  public HierarchicalDirichletProcess setSkipWords(String value) {
    return with(skipWords(), value);
  }

  public HierarchicalDirichletProcess setTokeniser(String value) {
    return with(tokeniser(), value);
  }

  public HierarchicalDirichletProcess setPhrases(String value) {
    return with(phrases(), value);
  }

  public HierarchicalDirichletProcess setClusters(int value) {
    return with(clusters(), value);
  }

  public HierarchicalDirichletProcess setMinClusters(int value) {
    return with(minClusters(), value);
  }

  public HierarchicalDirichletProcess setMaxClusters(int value) {
    return with(maxClusters(), value);
  }

  public HierarchicalDirichletProcess setMinClusterSize(int value) {
    return with(minClusterSize(), value);
  }
}
