package stickbreak.job;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.Column;
import stickbreak.core.internal.model.Model;
import stickbreak.core.internal.settings.Settings;
import stickbreak.job.console.ClusterTable;
import stickbreak.job.console.Words;
import stickbreak.job.input.Features;
import stickbreak.job.output.Tally;
import stickbreak.spark.internal.ModelFolder;
import stickbreak.spark.internal.Scoring;

/** The {@code predict} command. */
final class PredictJob {
  private PredictJob() {}

  /** Returns what goes to standard output. */
  static String run(Run run) throws IOException {
    Model saved = ModelFolder.load(run.spark, run.options.require(Flag.MODEL));
    Model model =
        run.options.settings().find(Settings.CLUSTERS).map(saved::withClusters).orElse(saved);
    List<String> columns = run.options.list(Flag.COLUMNS);
    Run.Input input =
        run.read((source, truth) -> Features.forModel(source, model.columns(), columns));

    run.progress.say("write");
    Column answer = Scoring.assignment(model, input.features().array());
    input.output().write(run.folder, answer);
    Tally tally = new Tally(input.source(), answer, model.clusters(), input.truth());

    ObjectNode summary = JsonNodeFactory.instance.objectNode();
    summary.put("rows", input.rows());
    summary.put("clusters", model.clusters()).put("components", model.components());
    summary.put("model", run.options.require(Flag.MODEL));
    ArrayNode sizes = summary.putArray("sizes");
    List<ClusterTable.Entry> entries = new ArrayList<>();
    for (int cluster = 0; cluster < model.clusters(); cluster++) {
      sizes.add(tally.size(cluster));
      double[][] covariance = model.clusterCovariance(cluster);
      double[] spread = new double[covariance.length];
      Arrays.setAll(spread, column -> Math.sqrt(covariance[column][column]));
      entries.add(
          new ClusterTable.Entry(cluster, tally.size(cluster), model.clusterMean(cluster), spread));
    }
    return "Assigned %s to the model's %s.\n\n%s\n"
            .formatted(
                Words.count(input.rows(), "row"),
                Words.count(model.clusters(), "cluster"),
                ClusterTable.render(input.features().names(), entries))
        + run.compare(input, tally, summary)
        + run.publish(input, summary);
  }
}
