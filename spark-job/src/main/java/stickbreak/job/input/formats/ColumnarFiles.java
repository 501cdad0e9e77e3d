package stickbreak.job.input.formats;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.SerializableConfiguration;
import stickbreak.job.input.listing.FileNames;

/**
 * Parquet or ORC files, in one scan for each schema among them. Spark's own merge refuses a column
 * whose type differs between files, and does not tell which files lack one.
 *
 * @param rowless the files without rows
 */
record ColumnarFiles(List<TablePart> parts, List<Path> rowless, Durations durations) {
  /** Why pandas' index is no feature by default. */
  static final String INDEX = "index";

  /** So few footers are read sooner than Spark starts a job. */
  private static final int FOOTERS_ON_DRIVER = 16;

  /** {@code settled} holds the units of the durations that a stream began with. */
  static ColumnarFiles open(
      SparkSession spark, Format format, List<Path> files, Map<String, String> settled)
      throws IOException {
    List<Footer> footers = footers(spark, format, files);
    Map<String, List<Integer>> bySchema = new LinkedHashMap<>();
    List<Path> rowless = new ArrayList<>();
    for (int at = 0; at < files.size(); at++) {
      if (footers.get(at).rows() == 0) {
        rowless.add(files.get(at));
      } else {
        bySchema.computeIfAbsent(footers.get(at).schema(), key -> new ArrayList<>()).add(at);
      }
    }
    Durations durations = Durations.of(footers, settled);
    List<TablePart> parts = new ArrayList<>();
    for (List<Integer> group : bySchema.values()) {
      List<Path> alike = group.stream().map(files::get).toList();
      Set<String> blank = new HashSet<>(footers.get(group.get(0)).blank());
      group.forEach(at -> blank.retainAll(footers.get(at).blank()));
      List<String> index =
          group.stream().flatMap(at -> footers.get(at).index().stream()).distinct().toList();
      OpenedTable table = format == Format.ORC ? orc(spark, alike) : ParquetScan.open(spark, alike);
      ArrowTypes types = footers.get(group.get(0)).types();
      OpenedTable converted =
          durations
              .convert(table, types.durations(), alike.get(0))
              .leavingOut(types.periods(), "date")
              .leavingOut(index, INDEX);
      parts.add(new TablePart(alike, converted, blank));
    }
    return new ColumnarFiles(parts, rowless, durations);
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>(durations.warnings());
    if (!rowless.isEmpty()) {
      warnings.add("There are no rows in %s.".formatted(FileNames.shown(rowless)));
    }
    return warnings;
  }

  private static OpenedTable orc(SparkSession spark, List<Path> files) {
    Dataset<Row> rows =
        FileScans.load(spark.read().format("orc").option("mergeSchema", false), files);
    return OpenedTable.typed(rows, FileScans.file(rows), null);
  }

  private static List<Footer> footers(SparkSession spark, Format format, List<Path> files)
      throws IOException {
    JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    Configuration hadoop = context.hadoopConfiguration();
    if (files.size() > FOOTERS_ON_DRIVER) {
      SerializableConfiguration shipped = new SerializableConfiguration(hadoop);
      return context
          .parallelize(files.stream().map(file -> file.toUri().toString()).toList())
          .map(address -> Footer.read(format, FileNames.at(address), shipped.value()))
          .collect();
    }
    List<Footer> footers = new ArrayList<>();
    for (Path file : files) {
      footers.add(Footer.read(format, file, hadoop));
    }
    return footers;
  }
}
