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
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.runtime.checkpoint.Checkpoints;
import stickbreak.core.internal.runtime.engine.FileStore;
import stickbreak.core.internal.runtime.run.TracePoint;
import stickbreak.core.internal.runtime.settings.Message;
import stickbreak.job.cli.Command;
import stickbreak.job.cli.Flag;
import stickbreak.job.cli.Options;
import stickbreak.job.cli.Rerun;
import stickbreak.job.input.Source;
import stickbreak.job.input.columns.UsedColumns;
import stickbreak.job.input.listing.Locations;
import stickbreak.job.output.console.Progress;
import stickbreak.job.output.files.Assignments;
import stickbreak.job.output.files.ClusterCounts;
import stickbreak.job.output.files.OutputTable;
import stickbreak.job.output.files.OutputTable.Replaces;
import stickbreak.job.output.files.ReportFile;
import stickbreak.job.output.files.ResultFolder;
import stickbreak.job.output.files.SummaryFile;
import stickbreak.job.output.files.TableName;
import stickbreak.job.output.files.TraceFile;
import stickbreak.job.text.MessageText;
import stickbreak.spark.internal.engine.HadoopFileStore;
import stickbreak.spark.internal.ml.ModelFolder;
import stickbreak.spark.internal.ml.ModelKind;

/** The steps that the commands share, from finding the input to publishing. */
final class Run implements Closeable {
  final SparkSession spark;
  final Options options;
  final Progress progress;
  final ResultFolder folder;

  private final FoundInput found;
  private final Fingerprint fingerprint;
  private final @Nullable OutputTable table;
  private final Map<String, Double> seconds = new LinkedHashMap<>();
  private final List<String> warnings = new ArrayList<>();
  private long lapStarted = System.nanoTime();

  /** An input that has passed every check. */
  record Input(
      Source source,
      UsedColumns used,
      @Nullable Integer truth,
      long rows,
      List<String> added,
      Assignments output) {}

  /**
   * What a fit adds to its result.
   *
   * @param column held the whole input; null if no one column did
   */
  record Fitted(
      ModelKind kind,
      ModelFolder.Content model,
      @Nullable String column,
      List<TracePoint> trace,
      BiFunction<String, List<String>, String> report) {}

  /** The written assignments. Counting them takes another pass, so it waits until it is needed. */
  static final class Assigned {
    private final Input input;
    private final Column label;
    private final int idBound;
    private @Nullable ClusterCounts counts;

    private Assigned(Input input, Column label, int idBound) {
      this.input = input;
      this.label = label;
      this.idBound = idBound;
    }

    ClusterCounts counts() {
      if (counts == null) {
        counts = new ClusterCounts(input.source(), label, idBound, input.truth());
      }
      return counts;
    }
  }

  /** A command that reads its whole input and publishes one result. It returns what to print. */
  interface Body {
    String run(Run run) throws IOException;
  }

  static Command.Job of(Body body) {
    return (spark, options, progress) -> {
      try (FoundInput input = FoundInput.of(spark, options);
          Run run = new Run(spark, options, progress, input)) {
        String text =
            run.folder.isFinished()
                ? "This job has finished already. " + run.whereabouts()
                : body.run(run);
        return new Command.Printed(text, List.copyOf(run.warnings));
      }
    };
  }

  /** A command's own flags, among those that every run takes. */
  static List<Flag> flags(List<Flag> own) {
    return Stream.of(
            List.of(Flag.TABLE, Flag.FORMAT, Flag.COLUMNS),
            own,
            List.of(Flag.WHERE, Flag.OUTPUT_FORMAT, Flag.OUTPUT_TABLE, Flag.OVERWRITE))
        .flatMap(List::stream)
        .toList();
  }

  private Run(SparkSession spark, Options options, Progress progress, FoundInput found)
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
    UsedColumns used = choice.apply(source, truth);
    Assignments output =
        new Assignments(
            source, added, options.find(Flag.OUTPUT_FORMAT), options.isOn(Flag.KEEP_FORMULAS));
    output.copyTo(table);
    folder.begin();
    progress.say("Read " + MessageText.count(rows, "row") + ". " + used.describe());
    warn(found.warnings());
    warn(source.warnings());
    warn(used.warnings());
    warn(output.warnings());
    lap("read");
    return new Input(source, used, truth, rows, added, output);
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

  /** Takes a fit's warnings, and the times that it has kept of its phases. */
  void fitted(Map<String, Double> phases, List<Message> doubts) {
    seconds.putAll(phases);
    lapStarted = System.nanoTime();
    doubts.forEach(doubt -> warnings.add(doubt.toString()));
  }

  /** Writes each row with its answer, whose first field is a label below {@code idBound}. */
  Assigned assign(Input input, Column answer, int idBound) {
    progress.say("write");
    input.output().write(folder, answer);
    return new Assigned(input, answer.getField(input.added().get(0)), idBound);
  }

  /** Warns, if there are rows with no {@code value}, that their answer {@code isNull}. */
  void warnOfUnassigned(long rows, String isNull, String value) {
    if (rows > 0) {
      warnings.add(
          "%s for %s with no %s.".formatted(isNull, MessageText.count(rows, "row"), value));
    }
  }

  /**
   * Writes the rest of the result and publishes it. Returns the last lines to print.
   *
   * @param fit null for a run that only scores
   */
  String publish(Assigned assigned, ObjectNode summary, @Nullable Fitted fit) throws IOException {
    String agreement = compare(assigned, summary);
    if (fit != null) {
      ModelFolder.save(
          spark,
          fit.kind,
          fit.model,
          options.settings(),
          fit.column,
          folder.path(ResultFolder.MODEL));
      TraceFile.write(folder, fit.trace);
      ReportFile.write(folder, warnings, shown -> fit.report.apply(Rerun.command(options), shown));
    }
    writeSummary(assigned.input, summary);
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
    return agreement + whereabouts();
  }

  /** Adds ARI and NMI to the summary, and returns them in a line. */
  private String compare(Assigned assigned, ObjectNode summary) {
    Input input = assigned.input;
    if (input.truth() == null) {
      return "";
    }
    ClusterCounts counts = assigned.counts();
    String name = input.source().header().name(input.truth());
    summary.put("truth", name);
    if (counts.unlabelled() > 0) {
      String rows = MessageText.count(counts.unlabelled(), "row");
      warnings.add(
          "ARI and NMI leave out %s with nothing in %s.".formatted(rows, MessageText.quote(name)));
    }
    if (counts.unlabelled() + counts.unassigned() == input.rows()) {
      summary.putNull("ari").putNull("nmi");
      return "";
    }
    double ari = counts.agreement().adjustedRandIndex();
    double nmi = counts.agreement().normalisedMutualInformation();
    summary.put("ari", ari).put("nmi", nmi);
    return String.format(
        Locale.ROOT, "Against %s: ARI %.3f, NMI %.3f.\n", MessageText.quote(name), ari, nmi);
  }

  private void writeSummary(Input input, ObjectNode summary) throws IOException {
    lap("write");
    summary
        .put("command", options.command().name())
        .put(SummaryFile.FINGERPRINT, fingerprint.value());
    summary.put("input", options.find(Flag.INPUT)).put("table", options.find(Flag.TABLE));
    summary.put("where", options.find(Flag.WHERE)).put("weight", options.find(Flag.WEIGHT));
    input.used().columns().forEach(summary.putArray("columns")::add);
    input.used().leftOut().forEach(summary.putObject("columns_left_out")::put);
    warnings.forEach(summary.putArray("warnings")::add);
    seconds.forEach(summary.putObject("seconds")::put);
    SummaryFile.write(folder, summary);
  }

  private String whereabouts() {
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
    return "This job had finished but for its table, which is now written. " + whereabouts();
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
