package stickbreak.job.commands;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.functions;
import org.jspecify.annotations.Nullable;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.encoding.ColumnPolicy;
import stickbreak.core.internal.mixture.family.Families;
import stickbreak.core.internal.mixture.fit.Continuity;
import stickbreak.core.internal.mixture.fit.FitResult;
import stickbreak.core.internal.mixture.fit.FitSettings;
import stickbreak.core.internal.mixture.fit.FitSummary;
import stickbreak.core.internal.mixture.grouping.Detail;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.mixture.model.ModelFile;
import stickbreak.core.internal.mixture.sampler.Samplers;
import stickbreak.core.internal.report.mixture.MixtureReport;
import stickbreak.core.internal.report.mixture.VerdictText;
import stickbreak.core.internal.runtime.engine.FileStore;
import stickbreak.core.internal.runtime.settings.Settings;
import stickbreak.job.cli.Command;
import stickbreak.job.cli.Flag;
import stickbreak.job.cli.Options;
import stickbreak.job.input.Source;
import stickbreak.job.input.columns.ColumnChoice;
import stickbreak.job.input.columns.ColumnRequest;
import stickbreak.job.input.columns.DescribingColumns;
import stickbreak.job.output.files.DrawFile;
import stickbreak.job.text.MessageText;
import stickbreak.spark.internal.engine.HadoopFileStore;
import stickbreak.spark.internal.ml.ModelFolder;
import stickbreak.spark.internal.ml.ModelKind;
import stickbreak.spark.internal.ml.Training;
import stickbreak.spark.internal.ml.UnfittedRows;

/** The {@code fit} command. */
public final class FitJob {
  public static final Command COMMAND =
      new Command(
          "fit",
          "Finds the clusters of a table, and how many there are.",
          "--input customers.csv --output out",
          List.of(Flag.INPUT, Flag.OUTPUT),
          Run.flags(
              List.of(
                  Flag.EXCLUDE,
                  Flag.ALL_COLUMNS,
                  Flag.CATEGORICAL,
                  Flag.COUNTS,
                  Flag.WEIGHT,
                  Flag.BY,
                  Flag.KNOWN,
                  Flag.PREVIOUS,
                  Flag.RESUME,
                  Flag.SAVE_DRAWS,
                  Flag.TRANSCODE,
                  Flag.ADD_COLUMNS,
                  Flag.TRUTH)),
          List.of(
              Flag.COLUMNS,
              Flag.EXCLUDE,
              Flag.CATEGORICAL,
              Flag.TRUTH,
              Flag.ADD_COLUMNS,
              Flag.OVERWRITE),
          FitSettings.ALL,
          Map.of(
              Flag.of(Detail.CLUSTERS),
              "Fixes the number of clusters, which is otherwise found. Cuts the tree of"
                  + " components."),
          FitSettings::validate,
          Run.of(FitJob::run));

  private FitJob() {}

  private static String run(Run run) throws IOException {
    if (run.options.find(Flag.BY) != null) {
      return GroupedJob.fit(run);
    }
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
            run.options.scoring().fields(),
            (source, truth) ->
                ColumnChoice.make(
                    source,
                    request(run.options, run.options.list(Flag.EXCLUDE))
                        .startingFrom(previous.model()),
                    truth));
    if (run.folder.lacksOnlyItsTable()) {
      Model model = ModelFolder.load(run.spark, run.folder.publishedModel());
      return run.completeTable(
          input, run.options.scoring().assignment(model, input.used().values()));
    }
    FitResult found = fit(run, input, new Continuity(previous.model(), run.checkpoints(fileStore)));
    run.fitted(found.summary().seconds(), found.summary().warnings());
    FitResult result =
        UnfittedRows.describe(
            found,
            input.source().rows(),
            input.used().values(),
            DescribingColumns.of(input.source(), input.used(), input.truth()),
            run.options.settings());
    FitSummary fit = result.summary();
    Model model = result.model();

    Run.Assigned assigned =
        run.assign(
            input, run.options.scoring().assignment(model, input.used().values()), model.idBound());
    previous.safeguard();
    return describe(fit, model, run.options.settings())
        + run.publish(
            assigned,
            fit.toJson()
                .put("previous", run.options.find(Flag.PREVIOUS))
                .put("known", run.options.find(Flag.KNOWN)),
            new Run.Fitted(
                ModelKind.MIXTURE,
                out -> ModelFile.write(model, out),
                null,
                result.trace(),
                (command, warnings) -> MixtureReport.html(result, command, warnings)));
  }

  static ColumnRequest request(Options options, List<String> excluded) {
    return new ColumnRequest(
            options.list(Flag.COLUMNS),
            excluded,
            options.list(Flag.CATEGORICAL),
            options.list(Flag.COUNTS),
            options.find(Flag.WEIGHT),
            Families.given(options.settings())
                .filter(family -> family.role() == ColumnPolicy.Role.CATEGORY)
                .isPresent())
        .withKnown(options.find(Flag.KNOWN))
        .reaching(
            options.isOn(Flag.ALL_COLUMNS)
                ? ColumnRequest.Reach.ALL
                : ColumnRequest.Reach.NAMED_DATES);
  }

  private static @Nullable Column known(Options options, Source source) {
    String name = options.find(Flag.KNOWN);
    if (name == null) {
      return null;
    }
    int position = source.header().require(name, Flag.KNOWN.flag());
    Column text = source.text(position);
    // A column of numbers may mark a missing one so.
    return functions.when(text.notEqual("NaN"), text);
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
              input.used().forTraining().withKnown(known(run.options, input.source())),
              settings,
              new JobListener(run.progress, "component", draws),
              run.folder.path("checkpoint"),
              continuity);
      run.warn(draws == null ? List.of() : draws.warnings());
      return result;
    }
  }

  private static String describe(FitSummary fit, Model model, Settings settings) {
    VerdictText verdict =
        new VerdictText(fit, Flag.of(Detail.CLUSTERS).flag() + " ", !model.names().isEmpty());
    return "%sFound %s (%s) in %s.\n\n%s%sSampler: %s (%s), %s. Engine: %s. Kernel: %s.\n"
        .formatted(
            verdict.isUnclear() ? VerdictText.NO_GROUPS + ". " + verdict.division() + "\n" : "",
            MessageText.count(fit.clusters(), "cluster"),
            MessageText.count(fit.components(), "component"),
            MessageText.count(fit.rows(), "row"),
            ClusterEntries.ofRows(model, model.columns(), fit.profiles()),
            Stream.of(
                    verdict.sentences(),
                    fit.changes() == null ? List.<String>of() : fit.changes().sentences(),
                    fit.describeFeatures())
                .flatMap(List::stream)
                .map(line -> MessageText.oneLine(line) + "\n")
                .collect(Collectors.joining()),
            fit.sampler(),
            fit.exact() ? "exact" : "approximate",
            Samplers.of(settings).work(MessageText.count(fit.rounds(), "round")),
            fit.engine(),
            fit.kernel());
  }
}
