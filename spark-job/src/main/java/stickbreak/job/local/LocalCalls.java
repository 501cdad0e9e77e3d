package stickbreak.job.local;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.mixture.describe.ScoredRow;
import stickbreak.core.internal.mixture.describe.Unlikeness;
import stickbreak.core.internal.mixture.fit.Continuity;
import stickbreak.core.internal.mixture.fit.Fit;
import stickbreak.core.internal.mixture.fit.FitResult;
import stickbreak.core.internal.mixture.fit.FitSettings;
import stickbreak.core.internal.mixture.grouping.Detail;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.mixture.model.ModelFile;
import stickbreak.core.internal.mixture.outlier.Outliers;
import stickbreak.core.internal.mixture.summary.ScoredTable;
import stickbreak.core.internal.runtime.data.Chunk;
import stickbreak.core.internal.runtime.data.InputRow;
import stickbreak.core.internal.runtime.engine.Pass;
import stickbreak.core.internal.runtime.engine.Table;
import stickbreak.core.internal.runtime.math.Indices;
import stickbreak.core.internal.runtime.math.Keys;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.run.FitListener;
import stickbreak.core.internal.runtime.settings.Message;
import stickbreak.core.internal.runtime.settings.SettingException;
import stickbreak.core.internal.runtime.settings.Settings;
import stickbreak.job.input.columns.HeldRows;
import stickbreak.job.input.columns.HeldTable;
import stickbreak.spark.internal.ml.Scoring;

/** What a {@code Clusterer} can ask for. */
final class LocalCalls {
  /** Fewer rows would always come from the same components. */
  private static final int LEAST_DRAWN = 1_000;

  private static final int MOST_SPARE_VALUES = 1_000_000;

  private static final int COMPARED_ROWS = 2_000;

  private final FitListener listener;
  private @Nullable Opened last;

  /**
   * Kept, since reading a model and calibrating its outliers take longer than scoring a few rows.
   */
  private record Opened(String file, Model model, Outliers outliers) {}

  LocalCalls(FitListener listener) {
    this.listener = listener;
  }

  LocalReply answer(JsonNode request, HeldTable table) throws IOException {
    LocalParameters parameters = new LocalParameters(request.path("parameters"));
    Settings settings = parameters.settings();
    LocalReply reply = new LocalReply();
    String call = request.path("call").asText();
    switch (call) {
      case "fit" ->
          fit(table, parameters, request.has("model") ? open(request).model : null, reply);
      case "score" -> {
        Opened opened = open(request);
        HeldRows rows = HeldRows.forModel(table, opened.model, parameters.list("columns"));
        reply.warn(rows.warnings());
        reply.warn(unlikeness(opened.model, rows.table()));
        LocalScores.add(
            reply,
            rows,
            opened.model,
            opened.outliers,
            Scoring.of(parameters.list("add_columns"), settings).added(),
            settings.get(Outliers.LEVEL));
      }
      case "profile" -> {
        Model model = open(request).model;
        ScoredTable scored =
            ScoredTable.of(
                HeldRows.forModel(table, model, parameters.list("columns")).table(),
                model,
                settings);
        reply.fields.set("profiles", scored.profilesJson());
        reply.warn(Unlikeness.warning(scored.unlike()).stream().toList());
      }
      case "cut" -> cut(open(request).model, settings, reply);
      case "draw" ->
          draw(
              open(request).model,
              request.path("count").intValue(),
              settings.get(Settings.SEED),
              reply);
      case "metadata" -> reply.fields.set("metadata", ModelFacts.metadata(settings));
      default -> throw new IllegalArgumentException("Python sent the call " + call);
    }
    return reply;
  }

  private static List<String> unlikeness(Model model, Table table) {
    long key = Keys.of(0, Keys.Purpose.SAMPLE);
    double share = COMPARED_ROWS / (double) table.rows();
    Pass.Collecting<Chunk, ScoredRow> sampling =
        chunk ->
            IntStream.range(0, chunk.size())
                .filter(at -> Keys.uniform(key, chunk.firstRow() + at) < share)
                .mapToObj(at -> new ScoredRow(chunk.firstRow() + at, chunk.row(at), 0, 0, false))
                .filter(row -> model.tryScore(row.values()).isPresent())
                .toList();
    return Unlikeness.warning(Unlikeness.of(model, table.scan(sampling))).stream().toList();
  }

  private Opened open(JsonNode request) throws IOException {
    String file = request.path("model").asText();
    Opened known = last;
    if (known == null || !known.file.equals(file)) {
      Model model = ModelFacts.read(file, request.path("name").asText(ModelFile.NAME));
      known = new Opened(file, model, new Outliers(model));
      last = known;
    }
    return known;
  }

  private void fit(
      HeldTable table, LocalParameters parameters, @Nullable Model previous, LocalReply reply)
      throws IOException {
    Settings settings = parameters.settings();
    FitSettings.validate(settings);
    if (settings.get(Settings.ENGINE).equals("spark")) {
      throw new SettingException("{engine} spark needs a Spark DataFrame: give one, or drop it.");
    }
    HeldRows rows = HeldRows.forFit(table, parameters.columns().startingFrom(previous));
    FitResult found =
        Fit.run(
            rows.table(),
            settings,
            listener,
            new Continuity(previous, null, HeldLabels.of(rows, parameters.find("known"))));
    FitResult result = HeldDescriptions.describe(found, rows, settings);
    Model model = result.model();

    ModelFacts.addFit(reply, result, rows.columns(), rows.leftOut(), rows.warnings());
    LocalScores.add(
        reply, rows, model, new Outliers(model), List.of(), settings.get(Outliers.LEVEL));
  }

  private static void cut(Model saved, Settings settings, LocalReply reply) throws IOException {
    Detail.check(settings);
    // Unlike a bound, an exact number that the model cannot give is refused.
    Model model =
        Detail.apply(
            settings.find(Detail.CLUSTERS).map(saved::withClusters).orElse(saved), settings);
    reply.warn(Detail.shortfall(model, settings).stream().map(Message::toString).toList());
    reply.fields.set("model", ModelFacts.of(model));
    reply.fields.set("profiles", ModelFacts.profiles(model));
  }

  private static void draw(Model model, int count, long seed, LocalReply reply) {
    int width = model.columns().size();
    double[] values = reply.array("rows", (long) count * width);
    double[] clusters = reply.array("cluster", count);
    List<double[]> drawn =
        model.draw(Math.max(count, Math.min(LEAST_DRAWN, MOST_SPARE_VALUES / width)), seed);
    int[] order = new Rng(seed).shuffle(Indices.all(drawn.size()));
    IntStream.range(0, count)
        .parallel()
        .forEach(
            at -> {
              double[] row = drawn.get(order[at]);
              System.arraycopy(row, 0, values, at * width, width);
              model
                  .tryScore(InputRow.dense(row))
                  .ifPresent(score -> clusters[at] = score.cluster());
            });
  }
}
