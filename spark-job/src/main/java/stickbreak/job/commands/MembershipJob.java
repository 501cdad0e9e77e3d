package stickbreak.job.commands;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.latent.api.LatentKind;
import stickbreak.core.internal.latent.api.MembershipModel;
import stickbreak.core.internal.latent.catalog.Inputs;
import stickbreak.core.internal.latent.catalog.MembershipResult;
import stickbreak.core.internal.latent.catalog.NamedModel;
import stickbreak.core.internal.mixture.grouping.Detail;
import stickbreak.core.internal.report.latent.MembershipReport;
import stickbreak.core.internal.runtime.settings.Message;
import stickbreak.core.internal.runtime.settings.Setting;
import stickbreak.core.internal.runtime.settings.Settings;
import stickbreak.job.cli.Command;
import stickbreak.job.cli.Flag;
import stickbreak.job.cli.Options;
import stickbreak.job.input.columns.DocumentColumns;
import stickbreak.job.output.console.PartTable;
import stickbreak.job.text.MessageText;
import stickbreak.spark.internal.engine.HadoopFileStore;
import stickbreak.spark.internal.ml.Memberships;
import stickbreak.spark.internal.ml.ModelFolder;
import stickbreak.spark.internal.ml.ModelKind;
import stickbreak.spark.internal.ml.Texts;
import stickbreak.spark.internal.ml.Training;

/** The command of each kind of latent model, and {@code predict} with such a model. */
final class MembershipJob {
  private MembershipJob() {}

  static Command command(LatentKind kind) {
    LatentInput.Shape shape = LatentInput.shape(kind);
    List<Flag> truth = takesTruth(kind) ? List.of(Flag.TRUTH) : List.of();
    Map<Flag, String> wording = new HashMap<>(shape.wording());
    kind.help().forEach((setting, help) -> wording.put(Flag.of(setting), help));
    return new Command(
        kind.name(),
        kind.purpose(),
        shape.example(),
        List.of(Flag.INPUT, Flag.OUTPUT),
        Run.flags(joined(List.of(shape.flags(), List.of(Flag.EXCLUDE, Flag.RESUME), truth))),
        joined(List.of(shape.common(), truth, List.of(Flag.OVERWRITE))),
        joined(List.of(Texts.settings(kind), kind.learner().settings())),
        wording,
        kind.learner()::validate,
        Run.of(run -> fit(run, kind, shape.reader().read(run, fields(kind)))));
  }

  private static <T> List<T> joined(List<List<T>> lists) {
    return lists.stream().flatMap(List::stream).toList();
  }

  /** Known labels can be compared only with one label for each row. */
  private static boolean takesTruth(LatentKind kind) {
    return switch (kind.memberships()) {
      case SHARES -> true;
      case INDICATORS -> false;
    };
  }

  private static List<String> fields(LatentKind kind) {
    return List.of(kind.assigned().field(), kind.vector().field());
  }

  private static String fit(Run run, LatentKind kind, LatentInput input) throws IOException {
    if (run.folder.lacksOnlyItsTable()) {
      NamedModel model = NamedModel.read(ModelFolder.open(run.spark, run.folder.publishedModel()));
      return run.completeTable(
          input.table(),
          Memberships.answer(run.spark, model, values(run, input.table(), model), "features"));
    }
    Column values = input.vectors().values();
    Settings settings = run.options.settings();
    JobListener listener = new JobListener(run.progress, kind.noun(), null);
    MembershipResult result;
    try (HadoopFileStore fileStore = run.fileStore()) {
      result =
          Training.onTable(
              input.table().source().rows(),
              input.vectors(),
              settings,
              run.folder.path("checkpoint"),
              table ->
                  MembershipResult.of(
                      kind.learner(),
                      table,
                      input.names(),
                      settings,
                      listener,
                      run.checkpoints(fileStore)));
    }
    run.fitted(Map.of("fit", result.seconds()), result.warnings());

    ObjectNode summary = result.toJson();
    return describe(result)
        + run.publish(
            assign(run, input.table(), result.model(), values, summary),
            summary,
            new Run.Fitted(
                ModelKind.of(kind),
                result.model()::write,
                input.column(),
                result.fit().run().trace(),
                (command, warnings) -> MembershipReport.html(result, command, warnings)));
  }

  private static String describe(MembershipResult result) {
    NamedModel model = result.model();
    double perplexity = result.fit().findings().getOrDefault("perplexity", Double.NaN);
    return "Found %s in %s.\n\n%s%sSampler: %s (%s), %s kept. Engine: %s.\n"
        .formatted(
            MessageText.count(model.numbers().parts(), model.kind().noun()),
            MessageText.count(result.rows(), "row"),
            PartTable.render(model),
            Double.isFinite(perplexity)
                ? String.format(Locale.ROOT, "Held-out perplexity: %,.1f.\n", perplexity)
                : "",
            result.fit().sampler(),
            result.fit().exact() ? "exact" : "approximate",
            MessageText.count(result.rounds(), "round"),
            result.engine());
  }

  static String predict(Run run, NamedModel saved) throws IOException {
    Options options = run.options;
    LatentKind kind = saved.kind();
    List<String> own = kind.learner().settings().stream().map(Setting::name).toList();
    Stream<Flag> unfit =
        Stream.concat(
            Detail.SETTINGS.stream().filter(setting -> !own.contains(setting.name())).map(Flag::of),
            takesTruth(kind) ? Stream.of() : Stream.of(Flag.TRUTH));
    for (Flag flag : unfit.toList()) {
      if (options.find(flag) != null) {
        throw new BadInputException(
            "%s does not go with a model of %s. Leave it out.".formatted(flag.flag(), kind.name()));
      }
    }
    Inputs inputs = saved.inputs();
    NamedModel model = Detail.isGiven(options.settings()) ? recut(run, saved) : saved;
    Run.Input input =
        run.read(
            inputs.columns(),
            fields(kind),
            (source, truth) ->
                DocumentColumns.find(source, inputs, options.list(Flag.COLUMNS), truth));
    Column values = values(run, input, model);
    ObjectNode summary = JsonNodeFactory.instance.objectNode().put("rows", input.rows());
    summary.put(kind.name(), model.numbers().parts()).put("model", options.require(Flag.MODEL));
    return "Scored %s with the model's %s, whose shares in its own data were:\n\n%s"
            .formatted(
                MessageText.count(input.rows(), "row"),
                MessageText.count(model.numbers().parts(), kind.noun()),
                PartTable.render(model))
        + run.publish(assign(run, input, model, values, summary), summary, null);
  }

  private static NamedModel recut(Run run, NamedModel saved) {
    MembershipModel.Recut recut = saved.numbers().recut(run.options.settings());
    run.warn(recut.warnings().stream().map(Message::toString).toList());
    return new NamedModel(saved.kindName(), saved.inputs(), recut.model());
  }

  /** The input as a saved model reads it. */
  private static Column values(Run run, Run.Input input, NamedModel model) {
    Column text = DocumentColumns.documents(input.used());
    return text == null ? input.used().values() : Texts.counts(run.spark, text, model.inputs());
  }

  /** Writes the assignments, and adds to the summary how many rows have none. */
  private static Run.Assigned assign(
      Run run, Run.Input input, NamedModel model, Column values, ObjectNode summary) {
    Column answer = Memberships.answer(run.spark, model, values, "features");
    Run.Assigned assigned = run.assign(input, answer, model.numbers().parts());
    // Without labels, a pass that scores no row is enough.
    long rows =
        input.truth() == null
            ? Memberships.unanswered(input.source().rows(), model, values)
            : assigned.counts().unassigned();
    summary.put("unassigned_rows", rows);
    run.warnOfUnassigned(rows, "The " + model.kindName() + " are null", model.kind().input().value);
    return assigned;
  }
}
