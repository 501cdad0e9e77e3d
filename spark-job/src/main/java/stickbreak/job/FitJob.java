package stickbreak.job;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.engine.Shelf;
import stickbreak.core.internal.fit.Continuity;
import stickbreak.core.internal.fit.FitResult;
import stickbreak.core.internal.fit.FitSummary;
import stickbreak.core.internal.model.Model;
import stickbreak.core.internal.report.Report;
import stickbreak.core.internal.settings.Settings;
import stickbreak.job.columns.Choice;
import stickbreak.job.columns.Request;
import stickbreak.job.console.ClusterTable;
import stickbreak.job.console.Words;
import stickbreak.job.output.DrawFile;
import stickbreak.job.output.ReportFile;
import stickbreak.job.output.ResultFolder;
import stickbreak.job.output.Tally;
import stickbreak.job.output.TraceFile;
import stickbreak.spark.internal.HadoopShelf;
import stickbreak.spark.internal.ModelFolder;
import stickbreak.spark.internal.Scoring;
import stickbreak.spark.internal.Training;

/** The {@code fit} command. */
final class FitJob {
  private FitJob() {}

  /** Returns what goes to standard output. */
  static String run(Run run) throws IOException {
    if (run.options.isOn(Flag.TRANSCODE) && !run.options.isOn(Flag.SAVE_DRAWS)) {
      throw new BadInputException(
          "--transcode adds sticks to saved draws: add --save-draws, or drop it.");
    }
    try (HadoopShelf shelf = run.shelf()) {
      return run(run, shelf);
    }
  }

  private static String run(Run run, Shelf shelf) throws IOException {
    PreviousModel previous = new PreviousModel(run, shelf);
    Run.Input input =
        run.read(
            List.of(),
            Scoring.FIELDS,
            (source, truth) -> Choice.make(source, request(run.options), truth));
    if (run.folder.lacksOnlyItsTable()) {
      Model model = ModelFolder.load(run.spark, run.folder.publishedModel());
      return run.completeTable(input, Scoring.assignment(model, input.features().values()));
    }
    FitResult result = fit(run, input, new Continuity(previous.model(), run.checkpoints(shelf)));
    FitSummary fit = result.summary();
    run.timed(fit.seconds());
    run.warn(fit.warnings());

    run.progress.say("write");
    Column answer = Scoring.assignment(result.model(), input.features().values());
    input.output().write(run.folder, answer);
    ModelFolder.save(
        run.spark, result.model(), run.options.settings(), run.folder.path(ResultFolder.MODEL));
    TraceFile.write(run.folder, result.trace());
    ObjectNode summary = fit.toJson().put("previous", run.options.find(Flag.PREVIOUS));
    String agreement = "";
    if (input.truth() != null) {
      Tally tally =
          new Tally(
              input.source(),
              answer.getField(Scoring.CLUSTER),
              result.model().idBound(),
              input.truth());
      agreement = run.compare(input, tally, summary);
    }
    ReportFile.write(
        run.folder,
        run.warnings(),
        warnings -> Report.html(result, Rerun.command(run.options), warnings));
    previous.safeguard();
    return describe(fit, result.model(), run.options.settings())
        + agreement
        + run.publish(input, summary);
  }

  private static Request request(Options options) {
    return new Request(
        options.list(Flag.COLUMNS),
        options.list(Flag.EXCLUDE),
        options.list(Flag.CATEGORICAL),
        options.list(Flag.COUNTS),
        options.find(Flag.WEIGHT),
        options.settings().find(Settings.FAMILY).filter("categorical"::equals).isPresent());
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
            Words.count(fit.clusters(), "cluster"),
            Words.count(fit.components(), "component"),
            Words.count(fit.rows(), "row"),
            ClusterTable.render(model.columns(), entries),
            Stream.concat(
                    Stream.ofNullable(fit.changes())
                        .flatMap(changes -> changes.sentences().stream()),
                    fit.describeFeatures().stream())
                .map(line -> Words.oneLine(line) + "\n")
                .collect(Collectors.joining()),
            fit.sampler(),
            fit.exact() ? "exact" : "approximate",
            work(fit, settings),
            fit.engine(),
            fit.kernel());
  }

  private static String work(FitSummary fit, Settings settings) {
    return settings.isOnePass()
        ? "one pass"
        : Words.count(fit.rounds(), "round") + (settings.drawsSamples() ? " kept" : "");
  }
}
