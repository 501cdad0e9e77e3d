package stickbreak.spark;

import org.apache.spark.ml.linalg.Matrix;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.latent.catalog.NamedModel;

/**
 * A fitted {@link IndianBuffetProcess}. A saved one is the same folder as the job's {@code model/},
 * so each loads the other's.
 */
public final class IndianBuffetProcessModel extends MembershipTransformer<IndianBuffetProcessModel>
    implements IndianBuffetProcessParams, SharedParams {
  private static final long serialVersionUID = 1L;

  /**
   * An empty model, by which Spark finds this class. A usable one comes from a fit or from a load.
   */
  public IndianBuffetProcessModel() {
    this(Identifiable.randomUID("IndianBuffetProcess"), null);
  }

  IndianBuffetProcessModel(String uid, @Nullable NamedModel fitted) {
    super(uid, fitted);
  }

  public static MLReader<IndianBuffetProcessModel> read() {
    return new ModelReader<>(
        IndianBuffetProcessModel.class, NamedModel.class, IndianBuffetProcessModel::new);
  }

  public static IndianBuffetProcessModel load(String path) {
    return read().load(path);
  }

  /** Effects: a row for each element of the input, and a column for each latent feature. */
  public Matrix effectsMatrix() {
    return profiles();
  }

  @Override
  public IndianBuffetProcessModel copy(ParamMap extra) {
    return copyTo(new IndianBuffetProcessModel(uid(), content), extra);
  }

  public IndianBuffetProcessModel setInputCols(String[] value) {
    return with(inputCols(), value);
  }

  public IndianBuffetProcessModel setFeaturesCol(String value) {
    return with(featuresCol(), value);
  }

  public IndianBuffetProcessModel setPredictionCol(String value) {
    return with(predictionCol(), value);
  }

  public IndianBuffetProcessModel setProbabilityCol(String value) {
    return with(probabilityCol(), value);
  }
}
