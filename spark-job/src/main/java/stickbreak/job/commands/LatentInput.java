package stickbreak.job.commands;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Column;
import org.jspecify.annotations.Nullable;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.latent.api.LatentKind;
import stickbreak.core.internal.latent.catalog.Inputs;
import stickbreak.core.internal.latent.text.Tokeniser;
import stickbreak.core.internal.runtime.checkpoint.Checkpoints;
import stickbreak.core.internal.runtime.json.StoredJson;
import stickbreak.core.internal.runtime.settings.Settings;
import stickbreak.job.cli.Flag;
import stickbreak.job.cli.Options;
import stickbreak.job.input.columns.ColumnChoice;
import stickbreak.job.input.columns.DocumentColumns;
import stickbreak.job.text.MessageText;
import stickbreak.spark.internal.engine.HadoopFileStore;
import stickbreak.spark.internal.engine.InputVectors;
import stickbreak.spark.internal.ml.Texts;

/**
 * What a latent model is fitted to, read as its {@link LatentKind.InputShape} says.
 *
 * @param names of the elements of the vectors
 */
record LatentInput(Run.Input table, InputVectors vectors, Inputs names) {
  /** How a command offers one shape of input: its example, flags and their help, and its reader. */
  record Shape(
      String example,
      List<Flag> flags,
      List<Flag> common,
      Map<Flag, String> wording,
      Reader reader) {}

  interface Reader {
    /** {@code added} names the columns that the output adds. */
    LatentInput read(Run run, List<String> added) throws IOException;
  }

  static Shape shape(LatentKind kind) {
    return switch (kind.input()) {
      case ROWS ->
          new Shape(
              "--input rows.csv --output out",
              List.of(),
              List.of(Flag.COLUMNS, Flag.EXCLUDE),
              Map.of(),
              LatentInput::rows);
      case DOCUMENTS ->
          new Shape(
              "--input reviews.csv --text body --output out",
              List.of(Flag.TEXT, Flag.VOCABULARY),
              List.of(Flag.TEXT),
              Map.of(
                  Flag.INPUT,
                  "A file, folder or glob, with a document in each row.",
                  Flag.COLUMNS,
                  "In place of --text: a vector of word counts, or a column of counts for each"
                      + " word."),
              LatentInput::documents);
    };
  }

  private static LatentInput rows(Run run, List<String> added) throws IOException {
    Run.Input input =
        run.read(
            List.of(),
            added,
            (source, truth) -> ColumnChoice.make(source, run.options.columns(), truth));
    return new LatentInput(input, input.used().forTraining(), new Inputs(input.used().names()));
  }

  private static LatentInput documents(Run run, List<String> added) throws IOException {
    Options options = run.options;
    List<String> words = VocabularyFile.read(run);
    Run.Input input =
        run.read(
            List.of(),
            added,
            (source, truth) ->
                DocumentColumns.choose(source, options.find(Flag.TEXT), options.columns(), truth));
    Column text = DocumentColumns.documents(input.used());
    if (!words.isEmpty() && (text != null || input.used().columns().size() > 1)) {
      throw new BadInputException(
          "--vocabulary names the words of one vector of counts, and these documents name their"
              + " own. Leave it out.");
    }
    if (text == null) {
      return new LatentInput(
          input,
          input.used().forTraining(),
          Texts.inputs(input.used().names(), words, options.settings()));
    }
    String name = input.used().columns().get(0);
    Settings settings =
        resumesFirstRelease(run)
            ? options.settings().with(Texts.TOKENISER, Tokeniser.LETTERS.label())
            : options.settings();
    Inputs names = Texts.inputs(input.source().rows(), text, name, settings);
    run.progress.say(
        "Counting " + MessageText.count(names.columns().size(), "distinct word") + ".");
    return new LatentInput(
        input, InputVectors.named(Texts.counts(run.spark, text, names), names.columns()), names);
  }

  /** Such a checkpoint counts the words of the one tokeniser that there was. */
  private static boolean resumesFirstRelease(Run run) throws IOException {
    if (!run.options.isOn(Flag.RESUME)) {
      return false;
    }
    try (HadoopFileStore fileStore = run.fileStore();
        InputStream in = fileStore.open(Checkpoints.JOB)) {
      return StoredJson.find(in, Checkpoints.JOB, false)
          .filter(job -> job.envelope().version() == 1)
          .isPresent();
    } catch (FileNotFoundException none) {
      return false;
    }
  }

  /** The column that holds the whole input, as text or as vectors; null if no one column does. */
  @Nullable String column() {
    List<String> columns = table.used().columns();
    boolean one = names.textColumn() != null || (columns.size() == 1 && names.columns().size() > 1);
    return one ? columns.get(0) : null;
  }
}
