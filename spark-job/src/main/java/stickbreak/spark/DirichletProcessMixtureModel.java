package stickbreak.spark;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.spark.ml.linalg.Matrices;
import org.apache.spark.ml.linalg.Matrix;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.stat.distribution.MultivariateGaussian;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.mixture.bygroup.GroupedModel;
import stickbreak.core.internal.mixture.describe.ClusterNames;
import stickbreak.core.internal.mixture.describe.Unlikeness;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.mixture.model.Score;
import stickbreak.core.internal.mixture.outlier.Outliers;
import stickbreak.core.internal.mixture.summary.ScoredTotals;
import stickbreak.core.internal.runtime.settings.Settings;
import stickbreak.spark.internal.engine.InputVectors;
import stickbreak.spark.internal.engine.VectorCells;
import stickbreak.spark.internal.ml.DrawnRows;
import stickbreak.spark.internal.ml.FittedMixture;
import stickbreak.spark.internal.ml.GroupColumn;
import stickbreak.spark.internal.ml.MatchedInputs;
import stickbreak.spark.internal.ml.ModelView;
import stickbreak.spark.internal.ml.OutputColumn;
import stickbreak.spark.internal.ml.Scoring;
import stickbreak.spark.internal.ml.StageParams;
import stickbreak.spark.internal.ml.Training;

/**
 * A fitted {@link DirichletProcessMixture}. Clusters are numbered from 0 by falling size, unless
 * {@link #previousModel()} gave the ids. Each is a group of the mixture's components.
 *
 * <p>A saved model is the same folder as the job's {@code model/}, so each loads the other's.
 */
public final class DirichletProcessMixtureModel
    extends FittedStage<DirichletProcessMixtureModel, FittedMixture, DirichletProcessMixtureSummary>
    implements DirichletProcessMixtureParams, SharedParams {
  private static final long serialVersionUID = 1L;

  /** The mixture as a value of {@link #view()} shows it. The judge is kept for its calibrations. */
  private record Shown(String view, FittedMixture mixture, @Nullable Outliers judge) {}

  /** Threads that race here build equal ones. */
  private transient volatile @Nullable Shown shown;

  /**
   * An empty model, by which Spark finds this class. A usable one comes from a fit or from a load.
   */
  public DirichletProcessMixtureModel() {
    this(Identifiable.randomUID("DirichletProcessMixture"), null);
  }

  DirichletProcessMixtureModel(String uid, @Nullable FittedMixture fitted) {
    super(uid, fitted);
  }

  public static MLReader<DirichletProcessMixtureModel> read() {
    return new ModelReader<>(
        DirichletProcessMixtureModel.class, FittedMixture.class, DirichletProcessMixtureModel::new);
  }

  public static DirichletProcessMixtureModel load(String path) {
    return read().load(path);
  }

  @Override
  public MLWriter write() {
    FittedMixture mixture = shown().mixture();
    DirichletProcessMixtureModel saved =
        copyValues(new DirichletProcessMixtureModel(uid(), mixture), ParamMap.empty());
    saved.clear(saved.view());
    return new ModelWriter(isSet(view()) ? saved : this, mixture::write);
  }

  private Shown shown() {
    Shown known = shown;
    if (known == null || !known.view().equals(ModelView.text(this))) {
      FittedMixture mixture = ModelView.of(this).apply(fitted());
      Model whole = mixture.whole();
      known = new Shown(ModelView.text(this), mixture, whole == null ? null : new Outliers(whole));
      shown = known;
    }
    return known;
  }

  /** Refuses a model of groups. */
  Model single() {
    return shown().mixture().single();
  }

  /** What {@link #recut(int)} and {@link #forGroup} have chosen. Use those to set it. */
  public Param<String> view() {
    return StageParams.find(this, ModelView.PARAM);
  }

  /**
   * A copy with its tree of components cut into this many clusters, with no refit and no summary.
   * In a model of groups, a group with fewer components has a cluster for each.
   */
  public DirichletProcessMixtureModel recut(int clusters) {
    return recut(new ParamMap().put(clusters().w(clusters)));
  }

  /**
   * A copy with the best cut within bounds, which are values of {@link #clusters()}, {@link
   * #minClusters()}, {@link #maxClusters()} and {@link #minClusterSize()}.
   */
  public DirichletProcessMixtureModel recut(ParamMap bounds) {
    return viewing(ModelView.of(this).within(this, bounds));
  }

  /** Why a recut misses its bounds, if it does. That is logged too. */
  public String[] cutWarnings() {
    return ModelView.of(this).warnings(shown().mixture()).toArray(String[]::new);
  }

  /** The values of {@link #groupCol()} that have a model, as text. Empty without groups. */
  public String[] groups() {
    GroupedModel grouped = shown().mixture().grouped();
    return grouped == null ? new String[0] : grouped.groups().toArray(String[]::new);
  }

  /** The ordinary model of one of the {@link #groups()}. */
  public DirichletProcessMixtureModel forGroup(String group) {
    return viewing(ModelView.of(this).ofGroup(group));
  }

  private DirichletProcessMixtureModel viewing(String view) {
    DirichletProcessMixtureModel copy = copy(ParamMap.empty());
    List.of(copy.with(copy.view(), view).cutWarnings()).forEach(log()::warn);
    return copy;
  }

  /**
   * Rows from the posterior predictive, in the model's columns and the input's units. Categories of
   * text come as text, and dates as timestamps.
   */
  public Dataset<Row> draw(int rows, long seed) {
    return DrawnRows.of(SparkSession.active(), single(), rows, seed);
  }

  @Override
  public boolean hasSummary() {
    return super.hasSummary() && !isSet(view());
  }

  /**
   * Adds the output columns, which are null for a row with no usable value. An infinite value or a
   * row of another length fails the query that reads it.
   */
  @Override
  public Dataset<Row> transform(Dataset<?> data) {
    if (ConnectRequests.isRequest(data)) {
      return ConnectRequests.answer(this, data);
    }
    transformSchema(data.schema());
    MatchedInputs inputs = inputs(data.schema());
    inputs.warnings().forEach(log()::warn);
    return OutputColumn.addTo(
        data, this, Scoring.forStage(shown().mixture(), data, this, inputs), idBound());
  }

  /** What {@link #transform} would log of columns that it matches by position. It reads no row. */
  public String[] inputWarnings(Dataset<?> data) {
    return inputs(data.schema()).warnings().toArray(String[]::new);
  }

  private MatchedInputs inputs(StructType schema) {
    return MatchedInputs.of(this, schema, fitted().layout());
  }

  /** Null for a model of groups, in which each has its own. */
  private @Nullable Integer idBound() {
    Model whole = shown().mixture().whole();
    return whole == null ? null : whole.idBound();
  }

  @Override
  public StructType transformSchema(StructType schema) {
    inputs(schema);
    GroupedModel grouped = shown().mixture().grouped();
    if (grouped != null) {
      GroupColumn.of(this, schema, grouped.groupColumn());
    }
    return OutputColumn.addTo(schema, this, idBound());
  }

  /** The likeliest cluster, or −1 for a row beyond {@link #outliers()}. */
  public int predict(Vector features) {
    int cluster = score(features).cluster();
    Outliers known = Objects.requireNonNull(shown().judge());
    return known.isBeyond(VectorCells.row(features), getOutliers()) ? Outliers.CLUSTER : cluster;
  }

  /**
   * The features in which these rows are unlike those of the fit, the most unlike first. It reads
   * the data once, and logs a warning that says how they differ. {@link #transform} reads nothing,
   * and so cannot warn.
   */
  public String[] unlikeFeatures(Dataset<?> data) {
    Model model = single();
    InputVectors given = InputVectors.named(inputs(data.schema()).values(), model.columns());
    List<Unlikeness.Shift> shifts =
        Training.onTable(
            data,
            given,
            Settings.defaults(),
            null,
            table -> Unlikeness.of(model, ScoredTotals.take(table, model, 0).uniform()));
    Unlikeness.warning(shifts).ifPresent(log()::warn);
    return shifts.stream().map(Unlikeness.Shift::column).toArray(String[]::new);
  }

  /** A short name for each of the {@link #clusterIds()}, in their order. */
  public String[] clusterNames() {
    return ClusterNames.of(single()).toArray(String[]::new);
  }

  /** The probability of each cluster, by its id. An id that is no longer in use has 0. */
  public Vector predictProbability(Vector features) {
    return Vectors.dense(score(features).probabilities());
  }

  private Score score(Vector features) {
    return single()
        .tryScore(VectorCells.row(features))
        .orElseThrow(() -> new BadInputException("The vector has no usable value: give it one."));
  }

  /** The number of clusters. */
  public int getK() {
    return single().clusters();
  }

  /** The clusters' ids, by falling size. */
  public int[] clusterIds() {
    return single().clusterIds();
  }

  public int numComponents() {
    return single().components();
  }

  public int numFeatures() {
    return fitted().layout().names().size();
  }

  /** The weight of each cluster, in the order of {@link #clusterIds()}. */
  public double[] weights() {
    return single().clusterWeights();
  }

  /**
   * The mean and covariance of each of {@link #clusterIds()}, in the input's units. They describe
   * the clusters, which need not be Gaussian; predictions come from the components.
   *
   * @throws BadInputException for word counts, and above 2,000 features
   */
  public MultivariateGaussian[] gaussians() {
    return IntStream.range(0, getK())
        .mapToObj(cluster -> new MultivariateGaussian(mean(cluster), covariance(cluster)))
        .toArray(MultivariateGaussian[]::new);
  }

  /**
   * The {@link #gaussians()} as the columns {@code mean} and {@code cov}, one row for each cluster.
   */
  public Dataset<Row> gaussiansDF() {
    List<Row> rows =
        IntStream.range(0, getK())
            .mapToObj(cluster -> RowFactory.create(mean(cluster), covariance(cluster)))
            .toList();
    StructType schema =
        new StructType()
            .add("mean", SQLDataTypes.VectorType())
            .add("cov", SQLDataTypes.MatrixType());
    return SparkSession.active().createDataFrame(rows, schema);
  }

  private Vector mean(int cluster) {
    double[] mean = single().clusterMean(cluster);
    if (mean.length == 0) {
      throw new BadInputException("A multinomial model has no Gaussians: use transform instead.");
    }
    return Vectors.dense(mean);
  }

  private Matrix covariance(int cluster) {
    double[] values =
        Arrays.stream(single().clusterCovariance(cluster))
            .flatMapToDouble(Arrays::stream)
            .toArray();
    return Matrices.dense(numFeatures(), numFeatures(), values);
  }

  public DirichletProcessMixtureSummary summary() {
    return requireSummary();
  }

  @Override
  public DirichletProcessMixtureModel copy(ParamMap extra) {
    return copyTo(new DirichletProcessMixtureModel(uid(), content), extra);
  }

  @Override
  public String toString() {
    String shape =
        content == null
            ? ""
            : (groups().length > 0 ? ", groups=" + groups().length : ", k=" + getK())
                + ", numFeatures="
                + numFeatures();
    return "DirichletProcessMixtureModel: uid=" + uid() + shape;
  }

  public DirichletProcessMixtureModel setInputCols(String[] value) {
    return with(inputCols(), value);
  }

  public DirichletProcessMixtureModel setFeaturesCol(String value) {
    return with(featuresCol(), value);
  }

  public DirichletProcessMixtureModel setGroupCol(String value) {
    return with(groupCol(), value);
  }

  public DirichletProcessMixtureModel setPredictionCol(String value) {
    return with(predictionCol(), value);
  }

  public DirichletProcessMixtureModel setProbabilityCol(String value) {
    return with(probabilityCol(), value);
  }

  public DirichletProcessMixtureModel setComponentCol(String value) {
    return with(componentCol(), value);
  }

  public DirichletProcessMixtureModel setLogDensityCol(String value) {
    return with(logDensityCol(), value);
  }

  public DirichletProcessMixtureModel setOutlierCol(String value) {
    return with(outlierCol(), value);
  }

  public DirichletProcessMixtureModel setReasonCol(String value) {
    return with(reasonCol(), value);
  }

  public DirichletProcessMixtureModel setNameCol(String value) {
    return with(nameCol(), value);
  }

  public DirichletProcessMixtureModel setMapCol(String value) {
    return with(mapCol(), value);
  }

  public DirichletProcessMixtureModel setOutliers(double value) {
    return with(outliers(), value);
  }
}
