package stickbreak.job.commands;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import org.apache.spark.sql.Column;
import stickbreak.core.internal.latent.catalog.NamedModel;
import stickbreak.core.internal.mixture.grouping.Grouping;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.mixture.model.ModelFile;
import stickbreak.core.internal.runtime.run.PackedJson;
import stickbreak.job.cli.Flag;
import stickbreak.job.input.columns.ModelColumns;
import stickbreak.job.output.console.ClusterTable;
import stickbreak.job.output.files.ClusterCounts;
import stickbreak.job.text.MessageText;
import stickbreak.spark.internal.ml.ModelFolder;
import stickbreak.spark.internal.ml.Scoring;

/** The {@code predict} command. */
public final class PredictJob {
  private PredictJob() {}

  /** Returns what goes to standard output. */
  public static String run(Run run) throws IOException {
    PackedJson file = ModelFolder.open(run.spark, run.options.require(Flag.MODEL));
    return NamedModel.isIn(file)
        ? MembershipJob.predict(run, NamedModel.read(file))
        : clusters(run, ModelFile.read(file));
  }

  private static String clusters(Run run, Model saved) throws IOException {
    Model model =
        run.options.settings().find(Grouping.CLUSTERS).map(saved::withClusters).orElse(saved);
    List<String> columns = run.options.list(Flag.COLUMNS);
    Run.Input input =
        run.read(
            model.columns(),
            Scoring.FIELDS,
            (source, truth) -> ModelColumns.find(source, model, columns, truth));

    run.progress.say("write");
    Column answer = Scoring.assignment(model, input.features().values());
    input.output().write(run.folder, answer);
    ClusterCounts tally =
        new ClusterCounts(
            input.source(), answer.getField(Scoring.CLUSTER), model.idBound(), input.truth());

    ObjectNode summary = JsonNodeFactory.instance.objectNode();
    summary.put("rows", input.rows()).put("unassigned_rows", tally.unassigned());
    summary.put("clusters", model.clusters()).put("components", model.components());
    summary.put("model", run.options.require(Flag.MODEL));
    ArrayNode sizes = summary.putArray("sizes");
    List<ClusterTable.Entry> entries =
        ClusterEntries.of(model, place -> tally.size(model.clusterId(place)));
    for (int cluster = 0; cluster < model.idBound(); cluster++) {
      sizes.add(tally.size(cluster));
    }
    if (tally.unassigned() > 0) {
      String rows = MessageText.count(tally.unassigned(), "row");
      run.warn(List.of("The cluster is null for " + rows + " with no usable value."));
    }
    String clusters = MessageText.count(model.clusters(), "cluster");
    return "Assigned %s to %s.\n\n%s\n"
            .formatted(
                MessageText.count(input.rows() - tally.unassigned(), "row"),
                model.clusters() == saved.clusters()
                    ? "the model's " + clusters
                    : clusters
                        + ", cut from the model's "
                        + MessageText.count(model.components(), "component"),
                ClusterTable.render(input.features().names(), entries))
        + run.compare(input, tally, summary)
        + run.publish(input, summary);
  }
}
