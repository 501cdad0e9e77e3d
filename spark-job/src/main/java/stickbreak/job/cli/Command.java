package stickbreak.job.cli;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import stickbreak.core.internal.inference.mcmc.consensus.SharedRowMerge;
import stickbreak.core.internal.latent.catalog.Learners;
import stickbreak.core.internal.mixture.fit.FitSettings;
import stickbreak.core.internal.mixture.grouping.Grouping;
import stickbreak.core.internal.mixture.stream.StreamLearner;
import stickbreak.core.internal.runtime.settings.Setting;
import stickbreak.core.internal.runtime.settings.Settings;
import stickbreak.job.commands.FitJob;
import stickbreak.job.commands.FoundInput;
import stickbreak.job.commands.MembershipJob;
import stickbreak.job.commands.PredictJob;
import stickbreak.job.commands.Run;
import stickbreak.job.commands.StreamJob;
import stickbreak.job.output.console.Progress;
import stickbreak.spark.internal.ml.Texts;

/**
 * A command, with the flags and settings that it takes.
 *
 * @param example the arguments of a typical run
 * @param optional its other flags, less the settings
 * @param common those of them that the short help shows
 * @param wording help in place of a flag's or a setting's own
 */
public record Command(
    String name,
    String purpose,
    String example,
    List<Flag> required,
    List<Flag> optional,
    List<Flag> common,
    List<Setting<?>> settings,
    Map<Flag, String> wording,
    Consumer<Settings> check,
    Job job) {
  /** What a job has for standard output, and the warnings that follow it. */
  public record Printed(String text, List<String> warnings) {}

  /** Does the work. */
  public interface Job {
    public Printed run(SparkSession spark, Options options, Progress progress) throws IOException;
  }

  /** A job that reads its whole input and publishes one result. */
  interface WholeJob {
    public String run(Run run) throws IOException;
  }

  private static Job whole(WholeJob job) {
    return (spark, options, progress) -> {
      try (FoundInput input = FoundInput.of(spark, options);
          Run run = new Run(spark, options, progress, input)) {
        if (run.folder.isFinished()) {
          return new Printed(
              "This job has finished already. The result is in "
                  + options.require(Flag.OUTPUT)
                  + "\n",
              List.of());
        }
        return new Printed(job.run(run), run.warnings());
      }
    };
  }

  private static final List<Flag> FOR_ALL =
      Stream.concat(
              Flag.FOR_CSV.stream(),
              Stream.of(Flag.KEEP_FORMULAS, Flag.CONFIG, Flag.MASTER, Flag.VERBOSE))
          .toList();

  /** A {@link WholeJob}'s own flags, among those that they all take. */
  private static List<Flag> wholeFlags(Flag... own) {
    return Stream.of(
            List.of(Flag.TABLE, Flag.FORMAT, Flag.COLUMNS),
            List.of(own),
            List.of(Flag.WHERE, Flag.OUTPUT_FORMAT, Flag.OUTPUT_TABLE, Flag.OVERWRITE))
        .flatMap(List::stream)
        .toList();
  }

  static final Command FIT =
      new Command(
          "fit",
          "Finds the clusters of a table, and how many there are.",
          "--input customers.csv --output out",
          List.of(Flag.INPUT, Flag.OUTPUT),
          wholeFlags(
              Flag.EXCLUDE,
              Flag.CATEGORICAL,
              Flag.COUNTS,
              Flag.WEIGHT,
              Flag.PREVIOUS,
              Flag.RESUME,
              Flag.SAVE_DRAWS,
              Flag.TRANSCODE,
              Flag.TRUTH),
          List.of(Flag.COLUMNS, Flag.EXCLUDE, Flag.CATEGORICAL, Flag.TRUTH, Flag.OVERWRITE),
          FitSettings.ALL,
          Map.of(
              Flag.of(Grouping.CLUSTERS),
              "Fixes the number of clusters, which is otherwise found. Cuts the tree of"
                  + " components."),
          FitSettings::validate,
          whole(FitJob::run));
  static final Command PREDICT =
      new Command(
          "predict",
          "Gives rows the clusters, topics or features of a saved model.",
          "--model out/model --input new.csv --output out-new",
          List.of(Flag.MODEL, Flag.INPUT, Flag.OUTPUT),
          wholeFlags(Flag.TRUTH),
          List.of(Flag.COLUMNS, Flag.TRUTH, Flag.OVERWRITE),
          List.of(Grouping.CLUSTERS),
          Map.of(
              Flag.COLUMNS,
              "The columns that stand for the model's. Default: those of the same names.",
              Flag.of(Grouping.CLUSTERS),
              "Regroups a model of clusters into this many. Default: as it was fitted."),
          FitSettings::validate,
          whole(PredictJob::run));
  static final Command TOPICS =
      new Command(
          "topics",
          "Finds the topics of documents, and how many there are.",
          "--input reviews.csv --text body --output out",
          List.of(Flag.INPUT, Flag.OUTPUT),
          wholeFlags(Flag.TEXT, Flag.VOCABULARY, Flag.EXCLUDE, Flag.RESUME, Flag.TRUTH),
          List.of(Flag.TEXT, Flag.TRUTH, Flag.OVERWRITE),
          Stream.concat(Stream.of(Texts.STOP_WORDS), Learners.TOPICS.settings().stream()).toList(),
          Map.of(
              Flag.INPUT,
              "A file, folder or glob, with a document in each row.",
              Flag.COLUMNS,
              "In place of --text: a vector of word counts, or a column of counts for each word.",
              Flag.of(Settings.ROUNDS),
              "Rounds to keep. Default: from 10 to 200, by the number of words.",
              Flag.of(Settings.BURN_IN),
              "Rounds to discard first. Default: from 10 to 200, by the number of words."),
          Learners.TOPICS::validate,
          whole(MembershipJob::topics));
  static final Command FEATURES =
      new Command(
          "features",
          "Finds latent features, of which a row may hold several.",
          "--input rows.csv --output out",
          List.of(Flag.INPUT, Flag.OUTPUT),
          wholeFlags(Flag.EXCLUDE, Flag.RESUME),
          List.of(Flag.COLUMNS, Flag.EXCLUDE, Flag.OVERWRITE),
          Learners.FEATURES.settings(),
          Map.of(
              Flag.of(Settings.ROUNDS),
              "Rounds to keep. Default: by the table's size.",
              Flag.of(SharedRowMerge.MERGE_THRESHOLD),
              "For consensus: two shards' features merge if they differ in less than this share of"
                  + " the anchors that hold either. Default: 0.5."),
          Learners.FEATURES::validate,
          whole(MembershipJob::features));
  public static final Command STREAM =
      new Command(
          "stream",
          "Clusters files as they arrive in a folder. Approximate.",
          "--input arrivals --output out --watch",
          List.of(Flag.INPUT, Flag.OUTPUT),
          List.of(
              Flag.FORMAT,
              Flag.COLUMNS,
              Flag.EXCLUDE,
              Flag.PREVIOUS,
              Flag.FILES_PER_BATCH,
              Flag.WATCH,
              Flag.OUTPUT_FORMAT),
          List.of(Flag.COLUMNS, Flag.EXCLUDE, Flag.PREVIOUS, Flag.WATCH),
          StreamLearner.SETTINGS,
          Map.of(
              Flag.INPUT,
              "The folder in which files arrive.",
              Flag.OUTPUT,
              "The folder for the result, from which a rerun goes on.",
              Flag.COLUMNS,
              "The columns to learn from. Default: those of --previous, else the first files'"
                  + " numbers and vectors, less ids, dates and constants."),
          StreamLearner::fresh,
          StreamJob::run);

  static final List<Command> ALL = List.of(FIT, PREDICT, TOPICS, FEATURES, STREAM);

  public List<Flag> flags() {
    return inOwnWords(Stream.of(required, optional, FOR_ALL), settings.stream());
  }

  /** The few that most runs need. */
  List<Flag> commonFlags() {
    return inOwnWords(
        Stream.of(required, common), settings.stream().filter(setting -> !setting.expert()));
  }

  private List<Flag> inOwnWords(Stream<List<Flag>> plain, Stream<Setting<?>> chosen) {
    return Stream.concat(plain.flatMap(List::stream), chosen.map(Flag::of))
        .map(flag -> flag.worded(wording.getOrDefault(flag, flag.help())))
        .toList();
  }
}
