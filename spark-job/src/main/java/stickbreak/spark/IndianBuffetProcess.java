package stickbreak.spark;

import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;

/**
 * Finds latent features, of which a row may hold several, without being told how many there are.
 *
 * <pre>{@code
 * IndianBuffetProcessModel model = new IndianBuffetProcess().setSeed(7).fit(data);
 * Dataset<Row> held = model.transform(data);
 * }</pre>
 *
 * <p>The same rows in the same order, with the same seed and partitions, give the same model.
 */
public final class IndianBuffetProcess
    extends MembershipEstimator<IndianBuffetProcess, IndianBuffetProcessModel>
    implements IndianBuffetProcessParams, SharedParams {
  private static final long serialVersionUID = 1L;

  public IndianBuffetProcess() {
    this(Identifiable.randomUID("IndianBuffetProcess"));
  }

  public IndianBuffetProcess(String uid) {
    super(uid);
  }

  public static MLReader<IndianBuffetProcess> read() {
    return new DefaultParamsReader<>();
  }

  public static IndianBuffetProcess load(String path) {
    return read().load(path);
  }

  /**
   * Reads the data once, so it need not be cached. Progress is logged at the level INFO.
   *
   * @throws BadInputException if the params do not go together, or a value or a row's length is bad
   */
  @Override
  public IndianBuffetProcessModel fit(Dataset<?> data) {
    return fitWith(data, IndianBuffetProcessModel::new);
  }

  @Override
  public IndianBuffetProcess copy(ParamMap extra) {
    return copyValues(new IndianBuffetProcess(uid()), extra);
  }

  public IndianBuffetProcess setInputCols(String[] value) {
    return with(inputCols(), value);
  }

  public IndianBuffetProcess setFeaturesCol(String value) {
    return with(featuresCol(), value);
  }

  public IndianBuffetProcess setPredictionCol(String value) {
    return with(predictionCol(), value);
  }

  public IndianBuffetProcess setProbabilityCol(String value) {
    return with(probabilityCol(), value);
  }

  public IndianBuffetProcess setFamily(String value) {
    return with(family(), value);
  }

  public IndianBuffetProcess setSampler(String value) {
    return with(sampler(), value);
  }

  public IndianBuffetProcess setSeed(long value) {
    return with(seed(), value);
  }

  public IndianBuffetProcess setPartitions(int value) {
    return with(partitions(), value);
  }

  public IndianBuffetProcess setEngine(String value) {
    return with(engine(), value);
  }

  public IndianBuffetProcess setRounds(int value) {
    return with(rounds(), value);
  }

  public IndianBuffetProcess setBurnIn(int value) {
    return with(burnIn(), value);
  }

  public IndianBuffetProcess setAlpha(double value) {
    return with(alpha(), value);
  }

  public IndianBuffetProcess setTrials(int value) {
    return with(trials(), value);
  }

  public IndianBuffetProcess setAnchors(int value) {
    return with(anchors(), value);
  }

  public IndianBuffetProcess setMergeThreshold(double value) {
    return with(mergeThreshold(), value);
  }
}
