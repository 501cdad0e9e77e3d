package stickbreak.job.commands;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import stickbreak.core.internal.latent.catalog.NamedModel;
import stickbreak.core.internal.mixture.grouping.Detail;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.mixture.model.ModelFile;
import stickbreak.core.internal.runtime.json.StoredJson;
import stickbreak.core.internal.runtime.settings.Message;
import stickbreak.core.internal.runtime.settings.Settings;
import stickbreak.job.cli.Command;
import stickbreak.job.cli.Flag;
import stickbreak.job.input.columns.ModelColumns;
import stickbreak.job.output.console.ClusterTable;
import stickbreak.job.output.files.ClusterCounts;
import stickbreak.job.text.MessageText;
import stickbreak.spark.internal.ml.ModelFolder;
import stickbreak.spark.internal.ml.Scoring;

/** The {@code predict} command. */
final class PredictJob {
  static final Command COMMAND =
      new Command(
          "predict",
          "Gives rows the clusters, topics or features of a saved model.",
          "--model out/model --input new.csv --output out-new",
          List.of(Flag.MODEL, Flag.INPUT, Flag.OUTPUT),
          Run.flags(List.of(Flag.TRUTH)),
          List.of(Flag.COLUMNS, Flag.TRUTH, Flag.OVERWRITE),
          Detail.SETTINGS,
          Map.of(
              Flag.COLUMNS,
              "The columns that stand for the model's. Default: those of the same names.",
              Flag.of(Detail.CLUSTERS),
              "Regroups a model of clusters into this many. Default: as it was fitted."),
          Detail::check,
          Run.of(PredictJob::run));

  private PredictJob() {}

  private static String run(Run run) throws IOException {
    StoredJson file = ModelFolder.open(run.spark, run.options.require(Flag.MODEL));
    return NamedModel.isIn(file)
        ? MembershipJob.predict(run, NamedModel.read(file))
        : clusters(run, ModelFile.read(file));
  }

  private static String clusters(Run run, Model saved) throws IOException {
    Settings settings = run.options.settings();
    // Unlike a bound, an exact number that the model cannot give is refused.
    Model model =
        Detail.apply(
            settings.find(Detail.CLUSTERS).map(saved::withClusters).orElse(saved), settings);
    List<String> columns = run.options.list(Flag.COLUMNS);
    Run.Input input =
        run.read(
            model.columns(),
            Scoring.FIELDS,
            (source, truth) -> ModelColumns.find(source, model, columns, truth));

    Run.Assigned assigned =
        run.assign(input, Scoring.assignment(model, input.used().values()), model.idBound());
    ClusterCounts counts = assigned.counts();
    ObjectNode summary = JsonNodeFactory.instance.objectNode();
    summary.put("rows", input.rows()).put("unassigned_rows", counts.unassigned());
    summary.put("clusters", model.clusters()).put("components", model.components());
    summary.put("model", run.options.require(Flag.MODEL));
    ArrayNode sizes = summary.putArray("sizes");
    List<ClusterTable.Entry> entries =
        ClusterEntries.of(model, place -> counts.size(model.clusterId(place)));
    for (int cluster = 0; cluster < model.idBound(); cluster++) {
      sizes.add(counts.size(cluster));
    }
    if (!model.names().isEmpty()) {
      ObjectNode names = summary.putObject("names");
      entries.forEach(entry -> names.put(Integer.toString(entry.cluster()), entry.name()));
    }
    run.warn(Detail.shortfall(model, settings).stream().map(Message::toString).toList());
    run.warnOfUnassigned(counts.unassigned(), "The cluster is null", "usable value");
    String clusters = MessageText.count(model.clusters(), "cluster");
    return "Assigned %s to %s.\n\n%s\n"
            .formatted(
                MessageText.count(input.rows() - counts.unassigned(), "row"),
                model == saved
                    ? "the model's " + clusters
                    : clusters
                        + ", cut from the model's "
                        + MessageText.count(model.components(), "component"),
                ClusterTable.render(input.used().names(), entries))
        + run.publish(assigned, summary, null);
  }
}
