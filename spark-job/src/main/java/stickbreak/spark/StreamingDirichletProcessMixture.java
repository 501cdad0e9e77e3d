package stickbreak.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeoutException;
import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.JavaParams;
import org.apache.spark.ml.param.LongParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.param.StringArrayParam;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.streaming.StreamingQuery;
import org.apache.spark.sql.streaming.Trigger;
import org.jspecify.annotations.Nullable;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.runtime.settings.Settings;
import stickbreak.spark.internal.engine.InputVectors;
import stickbreak.spark.internal.ml.ModelFolder;
import stickbreak.spark.internal.ml.Scoring;
import stickbreak.spark.internal.ml.SettingParams;
import stickbreak.spark.internal.ml.StageParams;
import stickbreak.spark.internal.stream.FrameBatches;
import stickbreak.spark.internal.stream.StreamAnnotations;
import stickbreak.spark.internal.stream.StreamFolder;
import stickbreak.spark.internal.stream.StreamSink;
import stickbreak.spark.internal.stream.StreamState;

/**
 * Clusters a streaming DataFrame, approximately. Each batch is labelled and then learned from, and
 * old rows fade. The output folder is that of the {@code stream} command.
 *
 * <pre>{@code
 * var stream = new StreamingDirichletProcessMixture().setOutputPath("out");
 * stream.start(rows, Trigger.AvailableNow()).awaitTermination();
 * DirichletProcessMixtureModel model = stream.latestModel();
 * }</pre>
 */
public final class StreamingDirichletProcessMixture extends JavaParams {
  private static final long serialVersionUID = 1L;

  private final String uid;
  private final Param<?>[] params;
  private @Nullable DirichletProcessMixtureModel initialModel;

  public StreamingDirichletProcessMixture() {
    this(Identifiable.randomUID("StreamingDirichletProcessMixture"));
  }

  public StreamingDirichletProcessMixture(String uid) {
    this.uid = uid;
    this.params = StageParams.create(this);
    StageParams.setDefaults(this);
  }

  /** Starts a query that takes each batch as soon as it can. */
  public StreamingQuery start(Dataset<?> rows) {
    return start(rows, Trigger.ProcessingTime(0));
  }

  /**
   * Starts a query, which goes on from the output folder's checkpoint if it has one.
   *
   * @throws BadInputException if the rows are no stream or lack the features, or if the folder
   *     holds anything but this stream
   */
  public StreamingQuery start(Dataset<?> rows, Trigger trigger) {
    if (!rows.isStreaming()) {
      throw new BadInputException(
          "The DataFrame is no stream: make it with readStream, or fit a DirichletProcessMixture.");
    }
    InputVectors vectors = InputVectors.in(rows.schema(), getFeaturesCol());
    Settings settings = SettingParams.settings(this);
    Map<String, String> identity = new TreeMap<>(Map.of(InputVectors.PARAM, getFeaturesCol()));
    try {
      Scoring scoring = Scoring.of(List.of(getAddColumns()), settings);
      StreamSink.check(scoring);
      identity.putAll(StreamSink.identity(addColumns().name(), scoring));
      StreamFolder folder = folder(rows.sparkSession());
      StreamState state = folder.find(identity);
      if (state == null) {
        Model start = initialModel == null ? null : initialModel.single();
        state =
            StreamSink.begin(
                folder,
                settings,
                start,
                identity,
                StreamAnnotations.stored(
                    start == null ? List.of() : start.annotations().dates(), start));
      }
      return new StreamSink(rows.sparkSession(), folder, settings, scoring, state)
          .start(rows.toDF(), trigger, new FrameBatches(vectors, scoring), outcome -> {});
    } catch (BadInputException e) {
      throw SettingParams.reworded(e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (TimeoutException e) {
      throw new IllegalStateException("An earlier query on this folder does not stop.", e);
    }
  }

  /** Whether the output folder has a model. A fresh stream has none until it has enough rows. */
  public boolean hasModel() {
    return inFolder(folder -> ModelFolder.exists(SparkSession.active(), folder.model()));
  }

  /**
   * The model after the last batch, whether or not the query runs.
   *
   * @throws BadInputException unless {@link #hasModel()}
   */
  public DirichletProcessMixtureModel latestModel() {
    if (!hasModel()) {
      throw new BadInputException("The stream has no model yet: wait until hasModel() is true.");
    }
    return DirichletProcessMixtureModel.load(inFolder(StreamFolder::model))
        .setFeaturesCol(getFeaturesCol());
  }

  /** The events so far, by batch: {@code batch, event, cluster, related, share}. */
  public Dataset<Row> events() {
    return inFolder(folder -> folder.events(SparkSession.active()))
        .orderBy(StreamFolder.BATCH, "cluster", "event");
  }

  private interface Look<T> {
    T at(StreamFolder folder) throws IOException;
  }

  private <T> T inFolder(Look<T> look) {
    try {
      return look.at(folder(SparkSession.active()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private StreamFolder folder(SparkSession spark) throws IOException {
    if (!isSet(outputPath()) || getOutputPath().isEmpty()) {
      throw new BadInputException("The stream has no folder: set outputPath.");
    }
    return new StreamFolder(spark, getOutputPath(), "outputPath '" + getOutputPath() + "'");
  }

  /** A new stream starts from this model and keeps its cluster ids. A restart does not use it. */
  public StreamingDirichletProcessMixture setInitialModel(
      @Nullable DirichletProcessMixtureModel value) {
    initialModel = value;
    return this;
  }

  @Override
  public StreamingDirichletProcessMixture copy(ParamMap extra) {
    return copyValues(new StreamingDirichletProcessMixture(uid), extra)
        .setInitialModel(initialModel);
  }

  @Override
  public String uid() {
    return uid;
  }

  @Override
  public Param<?>[] params() {
    return params.clone();
  }

  /** The input column. */
  public Param<String> featuresCol() {
    return StageParams.find(this, "featuresCol");
  }

  public String getFeaturesCol() {
    return getOrDefault(featuresCol());
  }

  public StreamingDirichletProcessMixture setFeaturesCol(String value) {
    return (StreamingDirichletProcessMixture) set(featuresCol(), value);
  }

  /** The folder for all output and for the checkpoint. */
  public Param<String> outputPath() {
    return StageParams.find(this, "outputPath");
  }

  public String getOutputPath() {
    return getOrDefault(outputPath());
  }

  public StreamingDirichletProcessMixture setOutputPath(String value) {
    return (StreamingDirichletProcessMixture) set(outputPath(), value);
  }

  /** The seed of all random numbers. */
  public LongParam seed() {
    return StageParams.find(this, "seed");
  }

  public long getSeed() {
    return (long) getOrDefault(seed());
  }

  public StreamingDirichletProcessMixture setSeed(long value) {
    return (StreamingDirichletProcessMixture) set(seed(), value);
  }

  /** The rows after which a row counts half. */
  public DoubleParam halfLife() {
    return StageParams.find(this, "halfLife");
  }

  public double getHalfLife() {
    return (double) getOrDefault(halfLife());
  }

  public StreamingDirichletProcessMixture setHalfLife(double value) {
    return (StreamingDirichletProcessMixture) set(halfLife(), value);
  }

  /** Whether skewed columns and common zeros are read for what they mean. */
  public Param<String> transform() {
    return StageParams.find(this, "transform");
  }

  public String getTransform() {
    return getOrDefault(transform());
  }

  public StreamingDirichletProcessMixture setTransform(String value) {
    return (StreamingDirichletProcessMixture) set(transform(), value);
  }

  /** The features that go round, with their periods, such as {@code hour=24}. */
  public Param<String> cyclic() {
    return StageParams.find(this, "cyclic");
  }

  public String getCyclic() {
    return getOrDefault(cyclic());
  }

  public StreamingDirichletProcessMixture setCyclic(String value) {
    return (StreamingDirichletProcessMixture) set(cyclic(), value);
  }

  /** How rows are compared: by their distances, or only by their directions. */
  public Param<String> metric() {
    return StageParams.find(this, "metric");
  }

  public String getMetric() {
    return getOrDefault(metric());
  }

  public StreamingDirichletProcessMixture setMetric(String value) {
    return (StreamingDirichletProcessMixture) set(metric(), value);
  }

  /** The kind of cluster. */
  public Param<String> family() {
    return StageParams.find(this, "family");
  }

  public String getFamily() {
    return getOrDefault(family());
  }

  public StreamingDirichletProcessMixture setFamily(String value) {
    return (StreamingDirichletProcessMixture) set(family(), value);
  }

  /** The tail probability below which a row gets the cluster −1; by public 0. */
  public DoubleParam outliers() {
    return StageParams.find(this, "outliers");
  }

  public double getOutliers() {
    return (double) getOrDefault(outliers());
  }

  public StreamingDirichletProcessMixture setOutliers(double value) {
    return (StreamingDirichletProcessMixture) set(outliers(), value);
  }

  /** More columns for the assignments: some of outlier, reason, probabilities and name. */
  public StringArrayParam addColumns() {
    return StageParams.find(this, "addColumns");
  }

  public String[] getAddColumns() {
    return getOrDefault(addColumns());
  }

  public StreamingDirichletProcessMixture setAddColumns(String[] value) {
    return (StreamingDirichletProcessMixture) set(addColumns(), value);
  }
}
