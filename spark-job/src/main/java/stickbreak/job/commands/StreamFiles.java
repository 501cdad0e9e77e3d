package stickbreak.job.commands;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.jspecify.annotations.Nullable;
import stickbreak.core.BadInputException;
import stickbreak.job.cli.Options;
import stickbreak.job.input.Source;
import stickbreak.job.input.columns.StreamColumns;
import stickbreak.job.input.listing.FileNames;
import stickbreak.job.input.listing.InputFiles;
import stickbreak.job.output.files.Assignments;
import stickbreak.spark.internal.engine.Globs;
import stickbreak.spark.internal.stream.StreamAnnotations;
import stickbreak.spark.internal.stream.StreamBatch;
import stickbreak.spark.internal.stream.StreamPart;
import stickbreak.spark.internal.stream.StreamSink;

/** Reads the files that a batch names, each by itself, so that a bad one spoils no other. */
final class StreamFiles implements StreamSink.Reader {
  private final SparkSession spark;
  private final StreamPlan plan;
  private final List<Integer> dates;
  private final Options options;
  private final Consumer<String> warn;
  private @Nullable StreamLayout layout;

  StreamFiles(
      SparkSession spark,
      Map<String, String> stored,
      Path output,
      Options options,
      Consumer<String> warn)
      throws IOException {
    this.spark = spark;
    this.options = options;
    this.warn = warn;
    plan = StreamPlan.of(stored);
    dates = StreamAnnotations.in(stored).map(StreamAnnotations::dates).orElse(List.of());
    layout = StreamLayout.find(spark, stored, output).orElse(null);
  }

  /** A stream of the paths of a folder's files. */
  static Dataset<Row> arriving(SparkSession spark, Path folder, int filesPerBatch) {
    return spark
        .readStream()
        .format("binaryFile")
        .schema("path string, modificationTime timestamp, length long, content binary")
        .option("recursiveFileLookup", true)
        .option("maxFilesPerTrigger", filesPerBatch)
        // By default Spark passes over a file that is a week older than the newest.
        .option("maxFileAge", "36500d")
        .load(Globs.literal(folder.toString()))
        .select("path");
  }

  @Override
  public void read(Dataset<Row> paths, StreamSink.Use use) throws IOException {
    List<Source> sources = new ArrayList<>();
    List<StreamPart> parts = new ArrayList<>();
    Map<String, String> unreadable = new TreeMap<>();
    try {
      for (String name :
          paths.collectAsList().stream().map(row -> row.getString(0)).sorted().toList()) {
        Path file = new Path(name);
        String shown = FileNames.shown(file);
        if (FileNames.isHidden(file) || FileNames.isUnfinished(file)) {
          continue;
        }
        try {
          FileStatus status =
              file.getFileSystem(spark.sparkContext().hadoopConfiguration()).getFileStatus(file);
          Source source = plan.open(spark, new InputFiles(shown, List.of(status)));
          sources.add(source);
          parts.add(part(shown, source));
        } catch (BadInputException | FileNotFoundException e) {
          String reason = String.valueOf(e.getMessage());
          if (!reason.endsWith(Source.NO_ROWS)) {
            unreadable.put(shown, reason);
            warn.accept("Set aside " + shown + ": " + reason);
          }
        }
      }
      use.accept(
          new StreamBatch(parts, width -> plan.columns(), plan.columns().size(), unreadable));
    } finally {
      sources.forEach(Source::close);
    }
  }

  private StreamPart part(String file, Source source) {
    StreamColumns columns = StreamColumns.find(source, plan.columns(), dates);
    Assignments output = StreamPlan.assignments(source, columns, plan.format(), options);
    if (layout == null) {
      layout = new StreamLayout(output.layout());
    }
    Column misfit = layout.impose(source, output, file, warn);
    source.warnings().forEach(warn);
    output.warnings().forEach(warn);
    Column[] cells =
        IntStream.range(0, source.header().size())
            .mapToObj(at -> source.cell(at).as(source.header().name(at)))
            .toArray(Column[]::new);
    return new StreamPart(
        file,
        source.rows(),
        columns.values(),
        functions.coalesce(columns.flaw(), misfit),
        functions.when(source.malformed().isNull(), functions.struct(cells)),
        output::append);
  }
}
