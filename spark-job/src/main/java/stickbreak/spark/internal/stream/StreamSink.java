package stickbreak.spark.internal.stream;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.api.java.function.VoidFunction2;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.streaming.DataStreamWriter;
import org.apache.spark.sql.streaming.StreamingQuery;
import org.apache.spark.sql.streaming.Trigger;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.mixture.stream.StreamEvent;
import stickbreak.core.internal.mixture.stream.StreamLearner;
import stickbreak.core.internal.mixture.summary.ScoredTable;
import stickbreak.core.internal.runtime.engine.Table;
import stickbreak.core.internal.runtime.settings.SettingException;
import stickbreak.core.internal.runtime.settings.Settings;
import stickbreak.spark.internal.engine.Lengths;
import stickbreak.spark.internal.ml.AddedColumn;
import stickbreak.spark.internal.ml.ModelFolder;
import stickbreak.spark.internal.ml.Scoring;

/**
 * The {@code foreachBatch} sink of the {@code stream} command and of the streaming estimator.
 *
 * <p>A batch's output is written first, then the state after it, then the model and the summary;
 * then Spark commits. Spark repeats a batch that it has not committed, with the same rows. If that
 * batch's state is whole it is not learned again, and otherwise its output is replaced.
 */
public final class StreamSink {
  /** Spark's committer would mark every batch's folder. */
  public static final String MARK_SUCCESS = "mapreduce.fileoutputcommitter.marksuccessfuljobs";

  /** Opens one of Spark's batches, and frees it after {@code use}. */
  public interface Reader {
    void read(Dataset<Row> batch, Use use) throws IOException;
  }

  /** What the sink does with an open batch. */
  public interface Use {
    void accept(StreamBatch batch) throws IOException;
  }

  /** What one batch brought. */
  public record Outcome(
      long batch, long rows, long badRows, long badFiles, List<StreamEvent> events) {}

  private final SparkSession spark;
  private final StreamFolder folder;
  private final Settings settings;
  private final Scoring scoring;
  private final Optional<StreamAnnotations> annotations;
  private StreamState state;
  private StreamLearner learner;

  /** Goes on from a state that {@link StreamFolder#find} gave. */
  public StreamSink(
      SparkSession spark,
      StreamFolder folder,
      Settings settings,
      Scoring scoring,
      StreamState state)
      throws IOException {
    this.scoring = scoring;
    annotations = StreamAnnotations.in(state.plan());
    this.spark = spark;
    this.folder = folder;
    this.settings = settings;
    this.state = state;
    learner = state.restore(settings);
  }

  /** The names that the output has for itself. */
  public static List<String> reserved(Scoring scoring) {
    return Stream.concat(scoring.fields().stream(), Stream.of(StreamFolder.BATCH)).toList();
  }

  public static void check(Scoring scoring) {
    if (scoring.added().contains(AddedColumn.MAP)) {
      throw new SettingException(
          "A stream has no report, and so no map: take map out of {add-columns}.");
    }
  }

  /** Every batch must have the same columns, so the added ones are part of what a stream is. */
  public static Map<String, String> identity(String key, Scoring scoring) {
    return scoring.added().isEmpty()
        ? Map.of()
        : Map.of(
            key, scoring.added().stream().map(AddedColumn::label).collect(Collectors.joining(",")));
  }

  /** Claims a free folder for a new stream, which keeps its start: no later run needs that. */
  public static StreamState begin(
      StreamFolder folder,
      Settings settings,
      @Nullable Model start,
      Map<String, String> identity,
      Map<String, String> plan)
      throws IOException {
    StreamState first =
        StreamState.first(
            identity,
            plan,
            start == null ? StreamLearner.fresh(settings) : StreamLearner.from(start, settings));
    folder.save(first);
    return first;
  }

  public StreamState state() {
    return state;
  }

  public @Nullable Model model() {
    Model model = learner.model();
    return model == null || annotations.isEmpty() ? model : annotations.get().applyTo(model);
  }

  public StreamingQuery start(
      Dataset<Row> rows, Trigger trigger, Reader reader, Consumer<Outcome> listener)
      throws IOException, TimeoutException {
    publish();
    VoidFunction2<Dataset<Row>, Long> sink =
        (batch, id) -> {
          if (id > state.batches()) {
            catchUp();
          }
          if (id != state.batches() && id != state.batches() - 1) {
            throw folder.outOfStep();
          }
          if (id == state.batches()) {
            reader.read(batch, open -> listener.accept(process(open)));
          } else {
            // A stateful query commits its own state only for the partitions that are read.
            batch.write().format("noop").mode("overwrite").save();
          }
        };
    DataStreamWriter<Row> writer = rows.writeStream().trigger(trigger).foreachBatch(sink);
    try {
      // Spark 3.5 and 4 give this method different return types.
      DataStreamWriter.class
          .getMethod("option", String.class, String.class)
          .invoke(writer, "checkpointLocation", folder.checkpoint());
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("This Spark cannot set a checkpoint's place.", e);
    }
    return writer.start();
  }

  /** An earlier query of this session runs on until Spark stops it for this one. */
  private void catchUp() throws IOException {
    state = Objects.requireNonNullElse(folder.find(state.identity()), state);
    learner = state.restore(settings);
  }

  private Outcome process(StreamBatch batch) throws IOException {
    long id = state.batches();
    folder.clear(id);
    List<String> names = state.columns().isEmpty() ? names(batch) : state.columns();
    List<StreamEvent> events = List.of();
    List<JsonNode> profiles = new ArrayList<>();
    long good = 0;
    long bad = 0;
    if (!batch.parts().isEmpty()) {
      RowJudge judge = new RowJudge(List.copyOf(names), learner.check());
      Screening screening = new Screening(batch.parts(), judge);
      good = screening.good();
      bad = screening.bad();
      Model before = model();
      if (good > 0) {
        events = screening.onTable(names, settings, table -> learn(table, before, profiles));
      }
      Model labeller = before == null ? model() : before;
      for (int at = 0; at < batch.parts().size(); at++) {
        StreamPart part = batch.parts().get(at);
        if (screening.good(at) > 0) {
          part.output()
              .append(
                  screening.goodRows(at),
                  labeller == null
                      ? scoring.noAssignment()
                      : scoring.assignment(labeller, part.values()),
                  folder.of(StreamFolder.ASSIGNMENTS, id));
        }
        if (screening.bad(at) > 0) {
          setAside(part, judge, id);
        }
      }
    }
    folder.writeUnreadable(id, batch.unreadable());
    folder.writeEvents(id, events);
    folder.writeProfiles(id, profiles);
    Outcome outcome = new Outcome(id, good, bad, batch.unreadable().size(), events);
    state = state.after(outcome, state.rows() + good > 0 ? names : state.columns(), learner);
    folder.save(state);
    publish();
    return outcome;
  }

  /** It adds the profiles of the batch's rows, under the model that labels them. */
  private List<StreamEvent> learn(Table table, @Nullable Model before, List<JsonNode> profiles) {
    List<StreamEvent> events = learner.learn(table);
    Model labeller = before == null ? model() : before;
    if (labeller != null) {
      ScoredTable.of(table, labeller, settings).profilesJson().forEach(profiles::add);
    }
    return events;
  }

  private static List<String> names(StreamBatch batch) {
    int width = batch.width();
    for (StreamPart part : batch.parts()) {
      width = width > 0 ? width : Lengths.commonest(part.rows(), part.values());
    }
    return batch.names().apply(width);
  }

  private void setAside(StreamPart part, RowJudge judge, long id) {
    Column reason = judge.column(part);
    part.rows()
        .filter(reason.isNotNull())
        .select(
            functions.lit(part.file()).cast(DataTypes.StringType).as("file"),
            reason.as("reason"),
            functions.to_json(part.cells()).as("row"))
        .write()
        .mode("append")
        .option(MARK_SUCCESS, false)
        .json(folder.of(StreamFolder.BAD_ROWS, id));
  }

  private void publish() throws IOException {
    Model model = model();
    if (model != null) {
      ModelFolder.replace(spark, model, settings, folder.model());
    }
    folder.writeSummary(StreamSummary.of(state, model, settings));
  }
}
