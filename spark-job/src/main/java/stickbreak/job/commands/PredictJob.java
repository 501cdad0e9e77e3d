package stickbreak.job.commands;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.latent.catalog.NamedModel;
import stickbreak.core.internal.mixture.bygroup.GroupedModel;
import stickbreak.core.internal.mixture.describe.Unlikeness;
import stickbreak.core.internal.mixture.grouping.Detail;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.mixture.model.ModelFile;
import stickbreak.core.internal.mixture.outlier.Outliers;
import stickbreak.core.internal.mixture.summary.RowValues;
import stickbreak.core.internal.mixture.summary.ScoredTable;
import stickbreak.core.internal.report.mixture.VerdictText;
import stickbreak.core.internal.runtime.json.StoredJson;
import stickbreak.core.internal.runtime.settings.Message;
import stickbreak.core.internal.runtime.settings.Settings;
import stickbreak.job.cli.Command;
import stickbreak.job.cli.Flag;
import stickbreak.job.input.columns.ModelColumns;
import stickbreak.job.text.MessageText;
import stickbreak.spark.internal.ml.ModelFolder;
import stickbreak.spark.internal.ml.Scoring;
import stickbreak.spark.internal.ml.Training;

/** The {@code predict} command. */
final class PredictJob {
  static final Command COMMAND =
      new Command(
          "predict",
          "Gives rows the clusters, topics or features of a saved model.",
          "--model out/model --input new.csv --output out-new",
          List.of(Flag.MODEL, Flag.INPUT, Flag.OUTPUT),
          Run.flags(List.of(Flag.BY, Flag.ADD_COLUMNS, Flag.TRUTH)),
          List.of(Flag.COLUMNS, Flag.TRUTH, Flag.ADD_COLUMNS, Flag.OVERWRITE),
          Stream.concat(Detail.SETTINGS.stream(), Stream.of(Outliers.LEVEL, RowValues.SETTING))
              .toList(),
          Map.of(
              Flag.BY,
              "For a model of groups: the column that names them. Default: that of the fit.",
              Flag.COLUMNS,
              "The columns that stand for the model's. Default: those of the same names.",
              Flag.of(Detail.CLUSTERS),
              "Regroups a model of clusters or topics into this many. Default: as it was fitted."),
          Detail::check,
          Run.of(PredictJob::run));

  private PredictJob() {}

  private static String run(Run run) throws IOException {
    StoredJson file = ModelFolder.open(run.spark, run.options.require(Flag.MODEL));
    if (GroupedModel.isIn(file)) {
      return GroupedJob.predict(run, GroupedModel.read(file));
    }
    if (run.options.find(Flag.BY) != null) {
      throw new BadInputException(
          "--by is for a model that was fitted with --by, and this is not one. Leave it out.");
    }
    if (NamedModel.isIn(file) && !run.options.scoring().equals(Scoring.PLAIN)) {
      throw new BadInputException(
          "--add-columns and --outliers are for a model of clusters, and this is not one. Leave them out.");
    }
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
    Scoring scoring = run.options.scoring();
    scoring.check(model);
    List<String> columns = run.options.list(Flag.COLUMNS);
    Run.Input input =
        run.read(
            model.columns(),
            scoring.fields(),
            (source, truth) -> ModelColumns.find(source, model, columns, truth));

    Run.Assigned assigned =
        run.assign(input, scoring.assignment(model, input.used().values()), model.idBound());
    ScoredTable scored =
        Training.onTable(
            input.source().rows(),
            input.used().forTraining(),
            settings,
            null,
            table -> ScoredTable.of(table, model, settings));
    long unassigned = input.rows() - scored.assigned() - scored.outliers();
    ObjectNode summary = JsonNodeFactory.instance.objectNode();
    summary
        .put("rows", input.rows())
        .put("unassigned_rows", unassigned)
        .put("outlier_rows", scored.outliers());
    summary.put("clusters", model.clusters()).put("components", model.components());
    summary.put("model", run.options.require(Flag.MODEL));
    long[] sizes = new long[model.idBound()];
    scored.profiles().forEach(profile -> sizes[profile.cluster()] = profile.size());
    Arrays.stream(sizes).forEach(summary.putArray("sizes")::add);
    ObjectNode names = summary.putObject("names");
    scored
        .profiles()
        .forEach(profile -> names.put(Integer.toString(profile.cluster()), profile.name()));
    summary.set("profiles", scored.profilesJson());
    scored.unlike().stream()
        .map(Unlikeness.Shift::column)
        .forEach(summary.putArray("unlike_columns")::add);
    run.warn(Detail.shortfall(model, settings).stream().map(Message::toString).toList());
    run.warn(Unlikeness.warning(scored.unlike()).map(MessageText::oneLine).stream().toList());
    run.warnOfUnassigned(unassigned, "The cluster is null", "usable value");
    String clusters = MessageText.count(model.clusters(), "cluster");
    return "Assigned %s to %s.\n\n%s%s"
            .formatted(
                MessageText.count(scored.assigned(), "row"),
                model == saved
                    ? "the model's " + clusters
                    : clusters
                        + ", cut from the model's "
                        + MessageText.count(model.components(), "component"),
                ClusterEntries.ofRows(model, input.used().names(), scored.profiles()),
                (scored.profiles().stream().anyMatch(profile -> profile.rule() != null)
                        ? "Precision and recall are those of the fit.\n"
                        : "")
                    + (scored.outliers() == 0
                        ? ""
                        : VerdictText.outliers(scored.outliers()) + "\n"))
        + run.publish(assigned, summary, null);
  }
}
