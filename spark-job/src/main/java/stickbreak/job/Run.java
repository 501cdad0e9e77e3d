package stickbreak.job;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import stickbreak.job.console.Progress;
import stickbreak.job.console.Words;
import stickbreak.job.csv.CsvSource;
import stickbreak.job.input.Features;
import stickbreak.job.input.InputFiles;
import stickbreak.job.input.Locations;
import stickbreak.job.input.ParquetSource;
import stickbreak.job.input.Source;
import stickbreak.job.input.Where;
import stickbreak.job.output.Assignments;
import stickbreak.job.output.ResultFolder;
import stickbreak.job.output.SummaryFile;
import stickbreak.job.output.Tally;

/** The steps that {@code fit} and {@code predict} share, from finding the input to publishing. */
final class Run implements Closeable {
  final SparkSession spark;
  final Options options;
  final Progress progress;
  final ResultFolder folder;

  private final Configuration hadoop;
  private final InputFiles files;
  private final Map<String, Double> seconds = new LinkedHashMap<>();
  private final List<String> warnings = new ArrayList<>();
  private long lapStarted = System.nanoTime();

  /** An input that has passed every check. */
  record Input(
      Source source, Features features, @Nullable Integer truth, long rows, Assignments output) {}

  Run(SparkSession spark, Options options, Progress progress) throws IOException {
    this.spark = spark;
    this.options = options;
    this.progress = progress;
    hadoop = spark.sparkContext().hadoopConfiguration();
    files = InputFiles.find(options.require(Flag.INPUT), hadoop);
    List<Path> read = new ArrayList<>(files.roots());
    // A file in the input's folder may be a link into the output's.
    files.files().forEach(file -> read.add(file.getPath()));
    String model = options.find(Flag.MODEL);
    if (model != null) {
      read.add(Locations.qualify(model, Flag.MODEL.flag(), hadoop));
    }
    folder =
        new ResultFolder(options.require(Flag.OUTPUT), options.isOn(Flag.OVERWRITE), read, hadoop);
  }

  /** Reads and checks the input. It prints only after that, so a refusal is the only line. */
  Input read(BiFunction<Source, @Nullable Integer, Features> choice) throws IOException {
    String condition = options.find(Flag.WHERE);
    Where where = condition == null ? null : new Where(condition);
    Source source =
        files.areParquet(hadoop)
            ? new ParquetSource(spark, files, where)
            : new CsvSource(spark, files, where);
    String labels = options.find(Flag.TRUTH);
    Integer truth = labels == null ? null : source.header().require(labels, Flag.TRUTH.flag());
    Features features = choice.apply(source, truth);
    long rows = source.countCompleteRows(features.positions());
    Assignments output = new Assignments(source, options.find(Flag.OUTPUT_FORMAT));
    folder.begin();
    progress.say("Read " + Words.count(rows, "row") + ". " + features.describe());
    warn(source.warnings());
    warn(output.warnings());
    lap("read");
    return new Input(source, features, truth, rows, output);
  }

  void warn(List<String> more) {
    warnings.addAll(more);
  }

  List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** Takes the times of phases that have kept their own. */
  void timed(Map<String, Double> phases) {
    seconds.putAll(phases);
    lapStarted = System.nanoTime();
  }

  /** Adds ARI and NMI to the summary, and returns them in a line. */
  String compare(Input input, Tally tally, ObjectNode summary) {
    if (input.truth() == null) {
      return "";
    }
    String name = input.source().header().name(input.truth());
    summary.put("truth", name);
    if (tally.unlabelled() > 0) {
      String rows = Words.count(tally.unlabelled(), "row");
      warn(
          List.of("ARI and NMI leave out " + rows + " with nothing in " + Words.quote(name) + "."));
    }
    if (tally.unlabelled() == input.rows()) {
      summary.putNull("ari").putNull("nmi");
      return "";
    }
    double ari = tally.agreement().adjustedRandIndex();
    double nmi = tally.agreement().normalisedMutualInformation();
    summary.put("ari", ari).put("nmi", nmi);
    return String.format(
        Locale.ROOT, "Against %s: ARI %.3f, NMI %.3f.\n", Words.quote(name), ari, nmi);
  }

  /** Completes the summary, publishes the folder, and returns a line that says where it is. */
  String publish(Input input, ObjectNode summary) throws IOException {
    lap("write");
    summary.put("command", options.command().name());
    summary.put("input", files.given()).put("where", options.find(Flag.WHERE));
    input.features().names().forEach(summary.putArray("columns")::add);
    input.features().leftOut().forEach(summary.putObject("columns_left_out")::put);
    warnings.forEach(summary.putArray("warnings")::add);
    seconds.forEach(summary.putObject("seconds")::put);
    SummaryFile.write(folder, summary);
    folder.publish();
    return "The result is in " + options.require(Flag.OUTPUT) + "\n";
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
