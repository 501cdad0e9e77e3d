package stickbreak.job.table;

import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import stickbreak.core.BadInputException;
import stickbreak.job.console.Words;
import stickbreak.job.input.Source;
import stickbreak.job.input.Where;

/** Opens the tables and views of the session's catalogs. */
public final class Tables {
  private Tables() {}

  /** The table or view of that name in the session's catalogs. */
  public static Dataset<Row> find(SparkSession spark, String name) {
    try {
      return spark.table(name);
    } catch (Exception e) {
      if (e instanceof AnalysisException) {
        boolean hive = spark.conf().get("spark.sql.catalogImplementation").equals("hive");
        throw new BadInputException(
            "--table %s cannot be read. %s: %s"
                .formatted(
                    Words.quote(name),
                    hive
                        ? "Check its name"
                        : "Check its name; a Hive metastore is seen only under spark-submit",
                    Words.firstLine(e)));
      }
      throw e;
    }
  }

  /** A table that {@link #find} gave. */
  public static Source open(Dataset<Row> table, String name, @Nullable Where where) {
    Origin origin = new Origin("--table " + name, "table", false);
    return new TableSource(origin, PartitionColumns.declared(table), where);
  }
}
