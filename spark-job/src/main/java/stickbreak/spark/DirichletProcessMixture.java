package stickbreak.spark;

import java.util.function.Function;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.mixture.bygroup.GroupedFit;
import stickbreak.core.internal.mixture.fit.Continuity;
import stickbreak.core.internal.mixture.fit.FitResult;
import stickbreak.core.internal.mixture.fit.FitSettings;
import stickbreak.core.internal.runtime.run.FitListener;
import stickbreak.core.internal.runtime.settings.Settings;
import stickbreak.spark.internal.engine.InputVectors;
import stickbreak.spark.internal.ml.FitMonitor;
import stickbreak.spark.internal.ml.FittedMixture;
import stickbreak.spark.internal.ml.GroupColumn;
import stickbreak.spark.internal.ml.GroupTraining;
import stickbreak.spark.internal.ml.ModelFolder;
import stickbreak.spark.internal.ml.OutputColumn;
import stickbreak.spark.internal.ml.SettingParams;
import stickbreak.spark.internal.ml.StageInputs;
import stickbreak.spark.internal.ml.Training;
import stickbreak.spark.internal.ml.UnfittedRows;

/**
 * Clusters rows without being told how many clusters there are. It is used like MLlib's {@code
 * GaussianMixture}, but has no {@code k}.
 *
 * <pre>{@code
 * DirichletProcessMixtureModel model = new DirichletProcessMixture().setSeed(7).fit(data);
 * Dataset<Row> clustered = model.transform(data);
 * }</pre>
 *
 * <p>The same rows in the same order, with the same seed and partitions, give the same model.
 */
public final class DirichletProcessMixture
    extends FittingStage<DirichletProcessMixture, DirichletProcessMixtureModel>
    implements DirichletProcessMixtureParams, SharedParams, DefaultParamsWritable {
  private static final long serialVersionUID = 1L;

  public DirichletProcessMixture() {
    this(Identifiable.randomUID("DirichletProcessMixture"));
  }

  public DirichletProcessMixture(String uid) {
    super(uid);
  }

  public static MLReader<DirichletProcessMixture> read() {
    return new DefaultParamsReader<>();
  }

  public static DirichletProcessMixture load(String path) {
    return read().load(path);
  }

  /**
   * Reads the data once, so it need not be cached, but twice more for {@link #knownCol()}, and
   * again for {@link #describeCols()} and for text in {@link #inputCols()}. Checkpoints go to the
   * session's checkpoint folder, if it has one. Progress is logged at the level INFO.
   *
   * @throws BadInputException if the params do not go together, or a value, a weight or a row's
   *     length is bad
   */
  @Override
  public DirichletProcessMixtureModel fit(Dataset<?> data) {
    DirichletProcessMixtureModel model = checked(data, () -> fitAll(data));
    model.summary().warnings().forEach(log()::warn);
    return model.setParent(this);
  }

  private DirichletProcessMixtureModel fitAll(Dataset<?> data) {
    Settings settings = SettingParams.settings(this);
    FitSettings.validate(settings);
    FitListener listener = FitMonitor.listenerFor(this, "component");
    InputVectors inputs = StageInputs.of(this, data);
    GroupColumn by = GroupColumn.of(this, data.schema(), "").orElse(null);
    if (by != null) {
      GroupedFit groups =
          GroupTraining.fit(data, by, inputs, settings, listener, Training.checkpointDir(data));
      return modelOf(
          FittedMixture.of(groups.model()),
          copy -> new DirichletProcessMixtureSummary(data, copy, groups));
    }
    FitResult found =
        Training.fit(
            data,
            inputs,
            settings,
            listener,
            Training.checkpointDir(data),
            continuity(data.sparkSession()));
    FitResult result =
        UnfittedRows.describe(
            found, data, inputs.values(), StageInputs.unfitted(this, data.schema()), settings);
    return modelOf(
        FittedMixture.of(result.model()),
        copy -> new DirichletProcessMixtureSummary(data, copy, result));
  }

  private DirichletProcessMixtureModel modelOf(
      FittedMixture fitted,
      Function<DirichletProcessMixtureModel, DirichletProcessMixtureSummary> summary) {
    DirichletProcessMixtureModel model =
        copyValues(new DirichletProcessMixtureModel(uid(), fitted), ParamMap.empty());
    model.summarise(summary.apply(model.copy(ParamMap.empty())));
    return model;
  }

  private Continuity continuity(SparkSession spark) {
    String path = isSet(previousModel()) ? getPreviousModel() : "";
    return path.isEmpty() ? Continuity.NONE : Continuity.from(ModelFolder.load(spark, path));
  }

  @Override
  public StructType transformSchema(StructType schema) {
    StageInputs.check(this, schema);
    return OutputColumn.addTo(schema, this, null);
  }

  @Override
  public DirichletProcessMixture copy(ParamMap extra) {
    return copyValues(new DirichletProcessMixture(uid()), extra);
  }

  public DirichletProcessMixture setInputCols(String[] value) {
    return with(inputCols(), value);
  }

  public DirichletProcessMixture setFeaturesCol(String value) {
    return with(featuresCol(), value);
  }

  public DirichletProcessMixture setWeightCol(String value) {
    return with(weightCol(), value);
  }

  // Declared here, since japicmp overlooks a default that comes through a new superclass.
  @Override
  public MLWriter write() {
    return super.write();
  }

  public DirichletProcessMixture setKnownCol(String value) {
    return with(knownCol(), value);
  }

  public DirichletProcessMixture setCategoricalFeatures(String[] value) {
    return with(categoricalFeatures(), value);
  }

  public DirichletProcessMixture setCountFeatures(String[] value) {
    return with(countFeatures(), value);
  }

  public DirichletProcessMixture setPreviousModel(String value) {
    return with(previousModel(), value);
  }

  public DirichletProcessMixture setGroupCol(String value) {
    return with(groupCol(), value);
  }

  public DirichletProcessMixture setPredictionCol(String value) {
    return with(predictionCol(), value);
  }

  public DirichletProcessMixture setProbabilityCol(String value) {
    return with(probabilityCol(), value);
  }

  public DirichletProcessMixture setComponentCol(String value) {
    return with(componentCol(), value);
  }

  public DirichletProcessMixture setLogDensityCol(String value) {
    return with(logDensityCol(), value);
  }

  public DirichletProcessMixture setOutlierCol(String value) {
    return with(outlierCol(), value);
  }

  public DirichletProcessMixture setReasonCol(String value) {
    return with(reasonCol(), value);
  }

  public DirichletProcessMixture setNameCol(String value) {
    return with(nameCol(), value);
  }

  public DirichletProcessMixture setMapCol(String value) {
    return with(mapCol(), value);
  }

  public DirichletProcessMixture setOutliers(double value) {
    return with(outliers(), value);
  }

  public DirichletProcessMixture setRowValues(String value) {
    return with(rowValues(), value);
  }

  public DirichletProcessMixture setDateFeatures(String[] value) {
    return with(dateFeatures(), value);
  }

  public DirichletProcessMixture setDescribeCols(String[] value) {
    return with(describeCols(), value);
  }

  public DirichletProcessMixture setClusters(int value) {
    return with(clusters(), value);
  }

  public DirichletProcessMixture setMinClusters(int value) {
    return with(minClusters(), value);
  }

  public DirichletProcessMixture setMaxClusters(int value) {
    return with(maxClusters(), value);
  }

  public DirichletProcessMixture setMinClusterSize(int value) {
    return with(minClusterSize(), value);
  }

  public DirichletProcessMixture setRepresentation(String value) {
    return with(representation(), value);
  }

  public DirichletProcessMixture setTransform(String value) {
    return with(transform(), value);
  }

  public DirichletProcessMixture setCyclic(String value) {
    return with(cyclic(), value);
  }

  public DirichletProcessMixture setMetric(String value) {
    return with(metric(), value);
  }

  public DirichletProcessMixture setSeed(long value) {
    return with(seed(), value);
  }

  public DirichletProcessMixture setPartitions(int value) {
    return with(partitions(), value);
  }

  public DirichletProcessMixture setEngine(String value) {
    return with(engine(), value);
  }

  public DirichletProcessMixture setSampler(String value) {
    return with(sampler(), value);
  }

  public DirichletProcessMixture setRounds(int value) {
    return with(rounds(), value);
  }

  public DirichletProcessMixture setBurnIn(int value) {
    return with(burnIn(), value);
  }

  public DirichletProcessMixture setFamily(String value) {
    return with(family(), value);
  }

  public DirichletProcessMixture setAlpha(double value) {
    return with(alpha(), value);
  }

  public DirichletProcessMixture setNoiseVariance(double value) {
    return with(noiseVariance(), value);
  }

  public DirichletProcessMixture setPriorMean(double value) {
    return with(priorMean(), value);
  }

  public DirichletProcessMixture setPriorVariance(double value) {
    return with(priorVariance(), value);
  }

  public DirichletProcessMixture setTree(String value) {
    return with(tree(), value);
  }

  public DirichletProcessMixture setInit(String value) {
    return with(init(), value);
  }

  public DirichletProcessMixture setChains(int value) {
    return with(chains(), value);
  }

  public DirichletProcessMixture setPrior(String value) {
    return with(prior(), value);
  }

  public DirichletProcessMixture setDiscount(double value) {
    return with(discount(), value);
  }

  public DirichletProcessMixture setMoves(String value) {
    return with(moves(), value);
  }

  public DirichletProcessMixture setSplitMergeRate(double value) {
    return with(splitMergeRate(), value);
  }

  public DirichletProcessMixture setLocalSweeps(int value) {
    return with(localSweeps(), value);
  }

  public DirichletProcessMixture setAnchors(int value) {
    return with(anchors(), value);
  }

  public DirichletProcessMixture setMergeThreshold(double value) {
    return with(mergeThreshold(), value);
  }
}
