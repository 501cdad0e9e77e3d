package stickbreak.job;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import stickbreak.core.internal.learners.Learners;
import stickbreak.core.internal.settings.Setting;
import stickbreak.core.internal.settings.Settings;
import stickbreak.core.internal.stream.StreamLearner;
import stickbreak.job.console.Progress;
import stickbreak.spark.internal.Texts;

/** A command, with the flags and settings that it takes. */
record Command(
    String name,
    String purpose,
    List<Flag> required,
    List<Flag> own,
    List<Setting<?>> settings,
    Consumer<Settings> check,
    Job job) {
  /** What a job has for standard output, and the warnings that follow it. */
  record Printed(String text, List<String> warnings) {}

  /** Does the work. */
  interface Job {
    Printed run(SparkSession spark, Options options, Progress progress) throws IOException;
  }

  /** A job that reads its whole input and publishes one result. */
  interface WholeJob {
    String run(Run run) throws IOException;
  }

  private static Job whole(WholeJob job) {
    return (spark, options, progress) -> {
      try (Run run = new Run(spark, options, progress)) {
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

  static final Command FIT =
      new Command(
          "fit",
          "Finds the clusters of a table, and how many there are.",
          List.of(Flag.INPUT, Flag.OUTPUT),
          List.of(
              Flag.EXCLUDE,
              Flag.CATEGORICAL,
              Flag.COUNTS,
              Flag.WEIGHT,
              Flag.PREVIOUS,
              Flag.RESUME,
              Flag.SAVE_DRAWS,
              Flag.TRANSCODE,
              Flag.TRUTH),
          Settings.ALL,
          Settings::validate,
          whole(FitJob::run));
  static final Command PREDICT =
      new Command(
          "predict",
          "Gives the rows of a table the clusters, topics or features of a saved model.",
          List.of(Flag.MODEL, Flag.INPUT, Flag.OUTPUT),
          List.of(Flag.TRUTH),
          List.of(Settings.CLUSTERS),
          Settings::validate,
          whole(PredictJob::run));
  static final Command TOPICS =
      new Command(
          "topics",
          "Finds the topics of documents, and how many there are.",
          List.of(Flag.INPUT, Flag.OUTPUT),
          List.of(Flag.TEXT, Flag.VOCABULARY, Flag.EXCLUDE, Flag.RESUME, Flag.TRUTH),
          Stream.concat(Stream.of(Texts.STOP_WORDS), Learners.TOPICS.settings().stream()).toList(),
          Learners.TOPICS::validate,
          whole(MembershipJob::topics));
  static final Command FEATURES =
      new Command(
          "features",
          "Finds latent features, of which a row may hold several.",
          List.of(Flag.INPUT, Flag.OUTPUT),
          List.of(Flag.EXCLUDE, Flag.RESUME),
          Learners.FEATURES.settings(),
          Learners.FEATURES::validate,
          whole(MembershipJob::features));
  static final Command STREAM =
      new Command(
          "stream",
          "Clusters the files that arrive in a folder, batch by batch. Approximate.",
          List.of(Flag.INPUT, Flag.OUTPUT),
          List.of(Flag.EXCLUDE, Flag.PREVIOUS, Flag.FILES_PER_BATCH, Flag.WATCH),
          StreamLearner.SETTINGS,
          StreamLearner::fresh,
          StreamJob::run);

  static final List<Command> ALL = List.of(FIT, PREDICT, TOPICS, FEATURES, STREAM);

  private static final List<Flag> NOT_FOR_STREAMS =
      List.of(Flag.TABLE, Flag.WHERE, Flag.OUTPUT_TABLE, Flag.OVERWRITE);

  List<Flag> flags() {
    return Stream.of(
            required,
            List.of(Flag.TABLE, Flag.FORMAT, Flag.COLUMNS),
            own,
            List.of(Flag.WHERE, Flag.OUTPUT_FORMAT, Flag.OUTPUT_TABLE, Flag.OVERWRITE),
            Flag.FOR_CSV,
            List.of(Flag.KEEP_FORMULAS, Flag.CONFIG, Flag.MASTER, Flag.VERBOSE),
            settings.stream().map(Flag::of).toList())
        .flatMap(List::stream)
        .filter(flag -> !(own.contains(Flag.WATCH) && NOT_FOR_STREAMS.contains(flag)))
        .toList();
  }
}
