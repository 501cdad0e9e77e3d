package stickbreak.job.commands;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.runtime.checkpoint.Checkpoints;
import stickbreak.core.internal.runtime.engine.FileStore;
import stickbreak.job.cli.Flag;
import stickbreak.job.cli.Options;
import stickbreak.job.input.Source;
import stickbreak.job.input.columns.UsedColumns;
import stickbreak.job.input.listing.Locations;
import stickbreak.job.output.console.Progress;
import stickbreak.job.output.files.Assignments;
import stickbreak.job.output.files.ClusterCounts;
import stickbreak.job.output.files.OutputTable;
import stickbreak.job.output.files.OutputTable.Replaces;
import stickbreak.job.output.files.ResultFolder;
import stickbreak.job.output.files.SummaryFile;
import stickbreak.job.output.files.TableName;
import stickbreak.job.text.MessageText;
import stickbreak.spark.internal.engine.HadoopFileStore;

/** The steps that the commands share, from finding the input to publishing. */
public final class Run implements Closeable {
  final SparkSession spark;
  final Options options;
  final Progress progress;
  public final ResultFolder folder;

  private final FoundInput found;
  private final Fingerprint fingerprint;
  private final @Nullable OutputTable table;
  private final Map<String, Double> seconds = new LinkedHashMap<>();
  private final List<String> warnings = new ArrayList<>();
  private long lapStarted = System.nanoTime();

  /** An input that has passed every check. */
  record Input(
      Source source,
      UsedColumns features,
      @Nullable Integer truth,
      long rows,
      Assignments output) {}

  public Run(SparkSession spark, Options options, Progress progress, FoundInput found)
      throws IOException {
    this.spark = spark;
    this.options = options;
    this.progress = progress;
    Configuration hadoop = spark.sparkContext().hadoopConfiguration();
    this.found = found;
    List<Path> read = new ArrayList<>(found.paths());
    String model = options.find(Flag.MODEL);
    if (model != null) {
      read.add(Locations.qualify(model, Flag.MODEL.flag(), hadoop));
    }
    fingerprint = new Fingerprint(options, found, hadoop);
    folder =
        new ResultFolder(
            options.require(Flag.OUTPUT),
            options.isOn(Flag.OVERWRITE),
            options.isOn(Flag.RESUME) ? fingerprint.value() : null,
            read,
            hadoop);
    table = outputTable(spark, options);
    if (table != null && folder.isFinished() && !table.exists()) {
      folder.oweTable();
    }
    if (table != null && !folder.isFinished()) {
      table.check(options.find(Flag.TABLE), read);
    }
  }

  private static @Nullable OutputTable outputTable(SparkSession spark, Options options)
      throws IOException {
    String name = options.find(Flag.OUTPUT_TABLE);
    if (name == null) {
      return null;
    }
    Configuration hadoop = spark.sparkContext().hadoopConfiguration();
    Path result = Locations.qualify(options.require(Flag.OUTPUT), Flag.OUTPUT.flag(), hadoop);
    Replaces replaces =
        options.isOn(Flag.OVERWRITE)
            ? Replaces.ANY
            : options.isOn(Flag.RESUME) ? Replaces.SAME_RESULT : Replaces.NONE;
    return new OutputTable(spark, TableName.parse(name), result, replaces);
  }

  /** Reads and checks the input. It prints only after that, so a refusal is the only line. */
  Input read(
      List<String> model,
      List<String> added,
      BiFunction<Source, @Nullable Integer, UsedColumns> choice)
      throws IOException {
    Source source = found.source(model);
    long rows = source.countRows(List.of());
    String labels = options.find(Flag.TRUTH);
    Integer truth = labels == null ? null : source.header().require(labels, Flag.TRUTH.flag());
    UsedColumns features = choice.apply(source, truth);
    Assignments output =
        new Assignments(
            source, added, options.find(Flag.OUTPUT_FORMAT), options.isOn(Flag.KEEP_FORMULAS));
    output.copyTo(table);
    folder.begin();
    progress.say("Read " + MessageText.count(rows, "row") + ". " + features.describe());
    warn(found.warnings());
    warn(source.warnings());
    warn(features.warnings());
    warn(output.warnings());
    lap("read");
    return new Input(source, features, truth, rows, output);
  }

  /** The input's plain files. */
  List<FileStatus> files() {
    return found.files();
  }

  /** The caller closes it. */
  HadoopFileStore fileStore() {
    return new HadoopFileStore(spark.sparkContext(), folder.checkpoints());
  }

  Checkpoints checkpoints(FileStore fileStore) {
    return new Checkpoints(fileStore, options.isOn(Flag.RESUME), this::secondsWhileClaimed);
  }

  /**
   * Checkpoints read their clock before each save, so a run that has lost its folder ends there.
   */
  private double secondsWhileClaimed() {
    try {
      folder.confirmClaim();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return progress.seconds();
  }

  void warn(List<String> more) {
    warnings.addAll(more);
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** Takes the times of phases that have kept their own. */
  void timed(Map<String, Double> phases) {
    seconds.putAll(phases);
    lapStarted = System.nanoTime();
  }

  /** Adds ARI and NMI to the summary, and returns them in a line. */
  String compare(Input input, ClusterCounts tally, ObjectNode summary) {
    if (input.truth() == null) {
      return "";
    }
    String name = input.source().header().name(input.truth());
    summary.put("truth", name);
    if (tally.unlabelled() > 0) {
      String rows = MessageText.count(tally.unlabelled(), "row");
      warn(
          List.of(
              "ARI and NMI leave out "
                  + rows
                  + " with nothing in "
                  + MessageText.quote(name)
                  + "."));
    }
    if (tally.unlabelled() + tally.unassigned() == input.rows()) {
      summary.putNull("ari").putNull("nmi");
      return "";
    }
    double ari = tally.agreement().adjustedRandIndex();
    double nmi = tally.agreement().normalisedMutualInformation();
    summary.put("ari", ari).put("nmi", nmi);
    return String.format(
        Locale.ROOT, "Against %s: ARI %.3f, NMI %.3f.\n", MessageText.quote(name), ari, nmi);
  }

  /** Completes the summary, publishes the folder, and returns a line that says where it is. */
  String publish(Input input, ObjectNode summary) throws IOException {
    lap("write");
    summary
        .put("command", options.command().name())
        .put(SummaryFile.FINGERPRINT, fingerprint.value());
    summary.put("input", options.find(Flag.INPUT)).put("table", options.find(Flag.TABLE));
    summary.put("where", options.find(Flag.WHERE)).put("weight", options.find(Flag.WEIGHT));
    input.features().columns().forEach(summary.putArray("columns")::add);
    input.features().leftOut().forEach(summary.putObject("columns_left_out")::put);
    warnings.forEach(summary.putArray("warnings")::add);
    seconds.forEach(summary.putObject("seconds")::put);
    SummaryFile.write(folder, summary);
    folder.checkDraft();
    try {
      if (table != null) {
        table.publish();
      }
    } catch (Exception | OutOfMemoryError | FSError failure) {
      folder.oweTable();
      folder.publish();
      throw unwritten(failure);
    }
    folder.publish();
    return "The result is in " + options.require(Flag.OUTPUT) + "\n";
  }

  /** Writes the table of a result that lacks only that. {@code answer} is the result's model's. */
  String completeTable(Input input, Column answer) throws IOException {
    progress.say("write");
    input.output().offerToTable(answer);
    try {
      Objects.requireNonNull(table).publish();
    } catch (Exception | OutOfMemoryError | FSError failure) {
      throw unwritten(failure);
    }
    folder.settleTable();
    return "This job had finished but for its table, which is now written. The result is in %s\n"
        .formatted(options.require(Flag.OUTPUT));
  }

  private OutputTable.UnwrittenException unwritten(Throwable failure) {
    return new OutputTable.UnwrittenException(
        "The result is in %s, but --output-table %s could not be written. Mend the cause, and run again with %s."
            .formatted(
                options.require(Flag.OUTPUT),
                MessageText.quote(options.require(Flag.OUTPUT_TABLE)),
                options.command().optional().contains(Flag.RESUME)
                    ? "--resume, which writes only the table"
                    : "--overwrite"),
        failure);
  }

  @Override
  public void close() throws IOException {
    folder.close();
  }

  private void lap(String phase) {
    long now = System.nanoTime();
    seconds.merge(phase, Math.round((now - lapStarted) / 1e6) / 1e3, Double::sum);
    lapStarted = now;
  }
}
