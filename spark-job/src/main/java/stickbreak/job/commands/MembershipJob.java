package stickbreak.job.commands;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.spark.sql.Column;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.latent.api.Learner;
import stickbreak.core.internal.latent.catalog.Inputs;
import stickbreak.core.internal.latent.catalog.Learners;
import stickbreak.core.internal.latent.catalog.MembershipResult;
import stickbreak.core.internal.latent.catalog.NamedModel;
import stickbreak.core.internal.mixture.grouping.Grouping;
import stickbreak.core.internal.report.latent.MembershipReport;
import stickbreak.core.internal.runtime.settings.Message;
import stickbreak.core.internal.runtime.settings.Settings;
import stickbreak.job.cli.Flag;
import stickbreak.job.cli.Options;
import stickbreak.job.cli.Rerun;
import stickbreak.job.input.columns.ColumnChoice;
import stickbreak.job.input.columns.DocumentColumns;
import stickbreak.job.output.console.PartTable;
import stickbreak.job.output.files.ClusterCounts;
import stickbreak.job.output.files.ReportFile;
import stickbreak.job.output.files.ResultFolder;
import stickbreak.job.output.files.TraceFile;
import stickbreak.job.text.MessageText;
import stickbreak.spark.internal.engine.HadoopFileStore;
import stickbreak.spark.internal.engine.InputVectors;
import stickbreak.spark.internal.ml.Memberships;
import stickbreak.spark.internal.ml.ModelFolder;
import stickbreak.spark.internal.ml.Texts;
import stickbreak.spark.internal.ml.Training;

/** The {@code topics} and {@code features} commands, and {@code predict} with their models. */
public final class MembershipJob {
  private MembershipJob() {}

  public static String topics(Run run) throws IOException {
    Options options = run.options;
    List<String> words = VocabularyFile.read(run);
    Run.Input input =
        run.read(
            List.of(),
            Memberships.OF_TOPICS,
            (source, truth) ->
                DocumentColumns.choose(source, options.find(Flag.TEXT), options.columns(), truth));
    Column text = input.features().text();
    if (!words.isEmpty() && (text != null || input.features().columns().size() > 1)) {
      throw new BadInputException(
          "--vocabulary names the words of one vector of counts, and these documents name their"
              + " own. Leave it out.");
    }
    if (text == null) {
      return fit(
          run,
          Learners.TOPICS,
          input,
          input.features().forTraining(),
          new Inputs(input.features().names(), words, null));
    }
    String name = input.features().columns().get(0);

    List<String> vocabulary =
        Texts.vocabulary(input.source().rows(), text, name, options.settings());
    run.progress.say("Counting " + MessageText.count(vocabulary.size(), "distinct word") + ".");
    return fit(
        run,
        Learners.TOPICS,
        input,
        InputVectors.named(Texts.counts(run.spark, text, vocabulary), vocabulary),
        new Inputs(vocabulary, List.of(), name));
  }

  public static String features(Run run) throws IOException {
    Run.Input input =
        run.read(
            List.of(),
            Memberships.OF_FEATURES,
            (source, truth) -> ColumnChoice.make(source, run.options.columns(), truth));
    return fit(
        run,
        Learners.FEATURES,
        input,
        input.features().forTraining(),
        new Inputs(input.features().names(), List.of(), null));
  }

  private static String fit(
      Run run, Learner learner, Run.Input input, InputVectors features, Inputs inputs)
      throws IOException {
    if (run.folder.lacksOnlyItsTable()) {
      NamedModel model = NamedModel.read(ModelFolder.open(run.spark, run.folder.publishedModel()));
      return run.completeTable(
          input, Memberships.answer(run.spark, model, features.values(), "features"));
    }
    Settings settings = run.options.settings();
    MembershipResult result;
    try (HadoopFileStore fileStore = run.fileStore()) {
      result =
          Training.onTable(
              input.source().rows(),
              features,
              settings,
              run.folder.path("checkpoint"),
              table ->
                  MembershipResult.of(
                      learner,
                      table,
                      inputs,
                      settings,
                      new JobListener(run.progress, learner.noun(), null),
                      run.checkpoints(fileStore)));
    }
    run.timed(Map.of("fit", result.seconds()));
    run.warn(result.warnings().stream().map(Message::toString).toList());
    NamedModel model = result.model();
    ObjectNode summary = result.toJson();
    String agreement = assign(run, input, model, features.values(), summary);
    List<String> columns = input.features().columns();
    boolean oneColumn =
        inputs.textColumn() != null || (columns.size() == 1 && inputs.columns().size() > 1);
    ModelFolder.save(
        run.spark,
        model,
        settings,
        oneColumn ? columns.get(0) : null,
        run.folder.path(ResultFolder.MODEL));
    TraceFile.write(run.folder, result.fit().run().trace());
    ReportFile.write(
        run.folder,
        run.warnings(),
        warnings -> MembershipReport.html(result, Rerun.command(run.options), warnings));
    JsonNode perplexity = summary.path("perplexity");
    return "Found %s in %s.\n\n%s%sSampler: %s (%s), %s kept. Engine: %s.\n"
            .formatted(
                MessageText.count(model.numbers().parts(), learner.noun()),
                MessageText.count(result.rows(), "row"),
                PartTable.render(model),
                perplexity.isNumber()
                    ? String.format(
                        Locale.ROOT, "Held-out perplexity: %,.1f.\n", perplexity.asDouble())
                    : "",
                result.fit().sampler(),
                result.fit().exact() ? "exact" : "approximate",
                MessageText.count(result.rounds(), "round"),
                result.engine())
        + agreement
        + run.publish(input, summary);
  }

  static String predict(Run run, NamedModel model) throws IOException {
    Options options = run.options;
    for (Flag flag :
        model.isTopics()
            ? List.of(Flag.of(Grouping.CLUSTERS))
            : List.of(Flag.of(Grouping.CLUSTERS), Flag.TRUTH)) {
      if (options.find(flag) != null) {
        throw new BadInputException(
            "%s does not go with a model of %s. Leave it out."
                .formatted(flag.flag(), model.kind()));
      }
    }
    Inputs inputs = model.inputs();
    Run.Input input =
        run.read(
            inputs.columns(),
            Memberships.fields(model.learner()),
            (source, truth) ->
                DocumentColumns.find(source, inputs, options.list(Flag.COLUMNS), truth));
    Column text = input.features().text();
    ObjectNode summary = JsonNodeFactory.instance.objectNode().put("rows", input.rows());
    summary.put(model.kind(), model.numbers().parts()).put("model", options.require(Flag.MODEL));
    String agreement =
        assign(
            run,
            input,
            model,
            text == null
                ? input.features().values()
                : Texts.counts(run.spark, text, inputs.labels()),
            summary);
    return "Scored %s with the model's %s, whose shares in its own data were:\n\n%s"
            .formatted(
                MessageText.count(input.rows(), "row"),
                MessageText.count(model.numbers().parts(), model.learner().noun()),
                PartTable.render(model))
        + agreement
        + run.publish(input, summary);
  }

  /** Writes the assignments, and returns their agreement with known labels. */
  private static String assign(
      Run run, Run.Input input, NamedModel model, Column values, ObjectNode summary) {
    run.progress.say("write");
    Column answer = Memberships.answer(run.spark, model, values, "features");
    input.output().write(run.folder, answer);
    ClusterCounts tally =
        input.truth() == null
            ? null
            : new ClusterCounts(
                input.source(),
                answer.getField(Memberships.OF_TOPICS.get(0)),
                model.numbers().parts(),
                input.truth());
    // Without labels, a pass that scores no row is enough.
    long unanswered =
        tally == null
            ? Memberships.unanswered(input.source().rows(), model, values)
            : tally.unassigned();
    summary.put("unassigned_rows", unanswered);
    if (unanswered > 0) {
      run.warn(
          List.of(
              "The %s are null for %s with no %s."
                  .formatted(
                      model.kind(),
                      MessageText.count(unanswered, "row"),
                      model.isTopics() ? "known word" : "usable value")));
    }
    return tally == null ? "" : run.compare(input, tally, summary);
  }
}
