package stickbreak.job.commands;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.streaming.StreamingQueryException;
import org.apache.spark.sql.streaming.Trigger;
import org.jspecify.annotations.Nullable;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.mixture.stream.StreamLearner;
import stickbreak.job.cli.Command;
import stickbreak.job.cli.Flag;
import stickbreak.job.cli.Options;
import stickbreak.job.input.listing.InputFiles;
import stickbreak.job.input.listing.Locations;
import stickbreak.job.output.console.Progress;
import stickbreak.job.text.MessageText;
import stickbreak.spark.internal.ml.ModelFolder;
import stickbreak.spark.internal.ml.ModelKind;
import stickbreak.spark.internal.stream.StreamFolder;
import stickbreak.spark.internal.stream.StreamSink;
import stickbreak.spark.internal.stream.StreamState;

/** The {@code stream} command. */
public final class StreamJob {
  private static final long POLL_MILLIS = 1000;
  private static final int WARNINGS_REMEMBERED = 1000;

  public static final Command COMMAND =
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
              Flag.ADD_COLUMNS,
              Flag.OUTPUT_FORMAT),
          List.of(Flag.COLUMNS, Flag.EXCLUDE, Flag.PREVIOUS, Flag.WATCH),
          ModelKind.STREAM.settings(),
          Map.of(
              Flag.ADD_COLUMNS,
              "More columns for the assignments: some of outlier, reason, probabilities and name.",
              Flag.INPUT,
              "The folder in which files arrive.",
              Flag.OUTPUT,
              "The folder for the result, from which a rerun goes on.",
              Flag.COLUMNS,
              "The columns to learn from. Default: those of --previous, else the first files'"
                  + " numbers and vectors, less ids, dates and constants."),
          StreamLearner::fresh,
          StreamJob::run);

  private StreamJob() {}

  private static Command.Printed run(SparkSession spark, Options options, Progress progress)
      throws IOException {
    int filesPerBatch = filesPerBatch(options);
    StreamSink.check(options.scoring());
    Configuration hadoop = spark.sparkContext().hadoopConfiguration();
    Path input = Locations.qualify(options.require(Flag.INPUT), Flag.INPUT.flag(), hadoop);
    String given = options.require(Flag.OUTPUT);
    Path output = Locations.qualify(given, Flag.OUTPUT.flag(), hadoop);
    FileSystem system = input.getFileSystem(hadoop);
    if (!system.exists(input) || !system.getFileStatus(input).isDirectory()) {
      throw new BadInputException(
          "--input %s is no folder. Give the folder that the files arrive in."
              .formatted(options.require(Flag.INPUT)));
    }
    if (Locations.contains(input, output) || Locations.contains(output, input)) {
      throw new BadInputException(
          "--output %s overlaps --input. Name another folder.".formatted(given));
    }
    StreamFolder folder = new StreamFolder(spark, output.toString(), "--output " + given);
    Map<String, String> identity = identity(options, input, hadoop);
    StreamState state = folder.find(identity);
    if (state == null) {
      String previous = options.find(Flag.PREVIOUS);
      Model start = previous == null ? null : ModelFolder.load(spark, previous);
      if (start != null) {
        // Refuses a model that cannot be served, before anything is read or printed.
        StreamLearner.from(start, options.settings());
      }
      Map<String, String> plan =
          StreamPlan.choose(
              spark, present(options, input, hadoop, progress), options, start, progress);
      try {
        state = StreamSink.begin(folder, options.settings(), start, identity, plan);
      } catch (IOException e) {
        throw new BadInputException(
            "--output %s cannot be created (%s). Name another folder."
                .formatted(given, MessageText.firstLine(e)));
      }
    }
    StreamSink sink = new StreamSink(spark, folder, options.settings(), options.scoring(), state);
    Set<String> warned = new HashSet<>();
    Consumer<String> warn =
        warning -> {
          if (warned.size() == WARNINGS_REMEMBERED) {
            warned.clear();
          }
          if (warned.add(warning)) {
            progress.warn(warning);
          }
        };
    try {
      sink.start(
              StreamFiles.arriving(spark, input, filesPerBatch),
              options.isOn(Flag.WATCH)
                  ? Trigger.ProcessingTime(POLL_MILLIS)
                  : Trigger.AvailableNow(),
              new StreamFiles(spark, state.plan(), output, options, warn),
              outcome -> {
                progress.say(describe(outcome, sink.model()));
                warnOfConstants(sink.model(), warn);
              })
          .awaitTermination();
    } catch (StreamingQueryException | TimeoutException e) {
      throw new IOException(e);
    }
    return printed(state, sink.state(), sink.model(), given);
  }

  private static int filesPerBatch(Options options) {
    String given = Objects.requireNonNullElse(options.find(Flag.FILES_PER_BATCH), "1");
    if (!given.matches("[1-9][0-9]{0,2}|1000")) {
      throw new BadInputException(
          "--files-per-batch must be a whole number from 1 to 1000, not "
              + MessageText.quote(given)
              + ".");
    }
    return Integer.parseInt(given);
  }

  /** The options that a later run must repeat. The learner checks its own settings. */
  private static Map<String, String> identity(Options options, Path input, Configuration hadoop)
      throws IOException {
    Map<String, String> identity = new TreeMap<>(Map.of(Flag.INPUT.flag(), input.toString()));
    identity.putAll(StreamSink.identity(Flag.ADD_COLUMNS.flag(), options.scoring()));
    String previous = options.find(Flag.PREVIOUS);
    if (previous != null) {
      identity.put(
          Flag.PREVIOUS.flag(),
          Locations.qualify(previous, Flag.PREVIOUS.flag(), hadoop).toString());
    }
    Stream.concat(
            Stream.of(Flag.FORMAT, Flag.COLUMNS, Flag.EXCLUDE, Flag.OUTPUT_FORMAT),
            Flag.FOR_CSV.stream())
        .filter(flag -> options.find(flag) != null)
        .forEach(flag -> identity.put(flag.flag(), String.join(",", options.list(flag))));
    return identity;
  }

  private static InputFiles present(
      Options options, Path input, Configuration hadoop, Progress progress) throws IOException {
    if (options.isOn(Flag.WATCH) && InputFiles.list(input.toString(), hadoop).isEmpty()) {
      progress.say("Waiting for the first file.");
      while (InputFiles.list(input.toString(), hadoop).isEmpty()) {
        try {
          Thread.sleep(POLL_MILLIS);
        } catch (InterruptedException e) {
          Thread.currentThread().interrupt();
          throw new InterruptedIOException("Stopped while waiting for the first file.");
        }
      }
    }
    return InputFiles.find(options.require(Flag.INPUT), hadoop);
  }

  private static void warnOfConstants(@Nullable Model model, Consumer<String> warn) {
    List<String> names = model == null ? List.of() : model.encoding().constantNames();
    if (!names.isEmpty()) {
      warn.accept(
          "Left out for good, as constant or empty in the rows that the stream began with: %s. To use them, start a new stream with rows in which they vary."
              .formatted(StreamLayout.listed(names)));
    }
  }

  private static String describe(StreamSink.Outcome batch, @Nullable Model model) {
    return "Batch %d: %s%s, %s.%s"
        .formatted(
            batch.batch(),
            MessageText.count(batch.rows(), "row"),
            batch.badRows() == 0 ? "" : " and " + MessageText.count(batch.badRows(), "bad row"),
            model == null ? "no model yet" : MessageText.count(model.clusters(), "cluster"),
            batch.events().isEmpty()
                ? ""
                : " Events: "
                    + MessageText.list(
                        batch.events().stream()
                            .map(event -> event.event() + " of " + event.cluster())
                            .toList(),
                        6)
                    + ".");
  }

  private static Command.Printed printed(
      StreamState before, StreamState after, @Nullable Model model, String output) {
    String clusters =
        model == null
            ? "There are too few rows for a model yet.\n"
            : "The stream has %s (approximate). Sizes are of recent rows, and centres are the model's estimates.\n\n%s\n"
                .formatted(
                    MessageText.count(model.clusters(), "cluster"),
                    ClusterEntries.estimated(model));
    long rows = after.badRows() - before.badRows();
    long files = after.badFiles() - before.badFiles();
    String setAside =
        Stream.of(
                rows == 0 ? "" : MessageText.count(rows, "row"),
                files == 0 ? "" : MessageText.count(files, "whole file"))
            .filter(words -> !words.isEmpty())
            .collect(Collectors.joining(" and "));
    return new Command.Printed(
        "Learned from %s, %s in all. %sThe result is in %s\n"
            .formatted(
                MessageText.count(after.rows() - before.rows(), "new row"),
                MessageText.count(after.rows(), "row"),
                clusters,
                output),
        setAside.isEmpty()
            ? List.of()
            : List.of("Set aside %s. The reasons are in %s/bad_rows.".formatted(setAside, output)));
  }
}
