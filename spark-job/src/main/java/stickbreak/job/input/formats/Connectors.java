package stickbreak.job.input.formats;

import java.util.List;
import java.util.Locale;
import java.util.ServiceLoader;
import java.util.Set;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.sources.DataSourceRegister;
import stickbreak.core.BadInputException;
import stickbreak.job.input.listing.LakeTable;
import stickbreak.job.text.MessageText;

/** Reads a table's folder through its format's own connector, where the session has that. */
final class Connectors {
  private Connectors() {}

  /** {@code need} is what a refusal says between the table and "its connector". */
  static TablePart open(SparkSession spark, LakeTable table, String need) {
    if (table.kind() == LakeTable.Kind.HIVE_ACID) {
      throw new BadInputException(
          "--input holds %s, which Spark cannot read. Export its rows with Hive."
              .formatted(table.title()));
    }
    if (!table.isWhole()) {
      throw new BadInputException(
          "--input lies within %s, whose old files no longer count. Give the table's folder, and choose rows with --where."
              .formatted(table.title()));
    }
    String format = table.kind().name().toLowerCase(Locale.ROOT);
    // Spark finds formats in the same way.
    if (ServiceLoader.load(DataSourceRegister.class).stream()
        .noneMatch(source -> source.get().shortName().equals(format))) {
      throw new BadInputException(
          "--input holds %s, which %s its connector. Run under spark-submit, with the connector in --packages or --jars."
              .formatted(table.title(), need));
    }
    Dataset<Row> rows;
    try {
      rows = spark.read().format(format).load(table.folder().toString());
    } catch (Exception e) {
      throw new BadInputException(
          "The connector cannot open %s by its folder (%s). Give its name in a catalog with --table."
              .formatted(table.title(), MessageText.firstLine(e)));
    }
    return new TablePart(List.of(table.folder()), PartitionColumns.declared(rows), Set.of());
  }
}
