package stickbreak.job.commands;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.encoding.ColumnPolicy;
import stickbreak.core.internal.mixture.family.Families;
import stickbreak.core.internal.mixture.fit.Continuity;
import stickbreak.core.internal.mixture.fit.FitResult;
import stickbreak.core.internal.mixture.fit.FitSummary;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.mixture.sampler.Samplers;
import stickbreak.core.internal.report.mixture.MixtureReport;
import stickbreak.core.internal.runtime.engine.FileStore;
import stickbreak.core.internal.runtime.settings.Message;
import stickbreak.core.internal.runtime.settings.Settings;
import stickbreak.job.cli.Flag;
import stickbreak.job.cli.Options;
import stickbreak.job.cli.Rerun;
import stickbreak.job.input.columns.ColumnChoice;
import stickbreak.job.input.columns.ColumnRequest;
import stickbreak.job.output.console.ClusterTable;
import stickbreak.job.output.files.ClusterCounts;
import stickbreak.job.output.files.DrawFile;
import stickbreak.job.output.files.ReportFile;
import stickbreak.job.output.files.ResultFolder;
import stickbreak.job.output.files.TraceFile;
import stickbreak.job.text.MessageText;
import stickbreak.spark.internal.engine.HadoopFileStore;
import stickbreak.spark.internal.ml.ModelFolder;
import stickbreak.spark.internal.ml.Scoring;
import stickbreak.spark.internal.ml.Training;

/** The {@code fit} command. */
public final class FitJob {
  private FitJob() {}

  /** Returns what goes to standard output. */
  public static String run(Run run) throws IOException {
    if (run.options.isOn(Flag.TRANSCODE) && !run.options.isOn(Flag.SAVE_DRAWS)) {
      throw new BadInputException(
          "--transcode adds sticks to saved draws: add --save-draws, or drop it.");
    }
    try (HadoopFileStore fileStore = run.fileStore()) {
      return run(run, fileStore);
    }
  }

  private static String run(Run run, FileStore fileStore) throws IOException {
    PreviousModel previous = new PreviousModel(run, fileStore);
    Run.Input input =
        run.read(
            List.of(),
            Scoring.FIELDS,
            (source, truth) -> ColumnChoice.make(source, request(run.options), truth));
    if (run.folder.lacksOnlyItsTable()) {
      Model model = ModelFolder.load(run.spark, run.folder.publishedModel());
      return run.completeTable(input, Scoring.assignment(model, input.features().values()));
    }
    FitResult result =
        fit(run, input, new Continuity(previous.model(), run.checkpoints(fileStore)));
    FitSummary fit = result.summary();
    run.timed(fit.seconds());
    run.warn(fit.warnings().stream().map(Message::toString).toList());

    run.progress.say("write");
    Column answer = Scoring.assignment(result.model(), input.features().values());
    input.output().write(run.folder, answer);
    ModelFolder.save(
        run.spark, result.model(), run.options.settings(), run.folder.path(ResultFolder.MODEL));
    TraceFile.write(run.folder, result.trace());
    ObjectNode summary = fit.toJson().put("previous", run.options.find(Flag.PREVIOUS));
    String agreement = "";
    if (input.truth() != null) {
      ClusterCounts tally =
          new ClusterCounts(
              input.source(),
              answer.getField(Scoring.CLUSTER),
              result.model().idBound(),
              input.truth());
      agreement = run.compare(input, tally, summary);
    }
    ReportFile.write(
        run.folder,
        run.warnings(),
        warnings -> MixtureReport.html(result, Rerun.command(run.options), warnings));
    previous.safeguard();
    return describe(fit, result.model(), run.options.settings())
        + agreement
        + run.publish(input, summary);
  }

  private static ColumnRequest request(Options options) {
    return new ColumnRequest(
        options.list(Flag.COLUMNS),
        options.list(Flag.EXCLUDE),
        options.list(Flag.CATEGORICAL),
        options.list(Flag.COUNTS),
        options.find(Flag.WEIGHT),
        Families.given(options.settings())
            .filter(family -> family.role() == ColumnPolicy.Role.CATEGORY)
            .isPresent());
  }

  private static FitResult fit(Run run, Run.Input input, Continuity continuity) throws IOException {
    Settings settings = run.options.settings();
    try (DrawFile draws =
        run.options.isOn(Flag.SAVE_DRAWS)
            ? new DrawFile(run.folder, settings, run.options.isOn(Flag.TRANSCODE))
            : null) {
      FitResult result =
          Training.fit(
              input.source().rows(),
              input.features().forTraining(),
              settings,
              new JobListener(run.progress, "component", draws),
              run.folder.path("checkpoint"),
              continuity);
      run.warn(draws == null ? List.of() : draws.warnings());
      return result;
    }
  }

  private static String describe(FitSummary fit, Model model, Settings settings) {
    List<ClusterTable.Entry> entries =
        ClusterEntries.of(model, cluster -> fit.profiles().get(cluster).size());
    return "Found %s (%s) in %s.\n\n%s\n%sSampler: %s (%s), %s. Engine: %s. Kernel: %s.\n"
        .formatted(
            MessageText.count(fit.clusters(), "cluster"),
            MessageText.count(fit.components(), "component"),
            MessageText.count(fit.rows(), "row"),
            ClusterTable.render(model.columns(), entries),
            Stream.concat(
                    Stream.ofNullable(fit.changes())
                        .flatMap(changes -> changes.sentences().stream()),
                    fit.describeFeatures().stream())
                .map(line -> MessageText.oneLine(line) + "\n")
                .collect(Collectors.joining()),
            fit.sampler(),
            fit.exact() ? "exact" : "approximate",
            Samplers.of(settings).work(MessageText.count(fit.rounds(), "round")),
            fit.engine(),
            fit.kernel());
  }
}
