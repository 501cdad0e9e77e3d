package stickbreak.job.input.formats;

import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import stickbreak.core.BadInputException;
import stickbreak.job.input.Source;
import stickbreak.job.input.Where;
import stickbreak.job.text.MessageText;

/** Opens the tables and views of the session's catalogs. */
public final class CatalogTables {
  private CatalogTables() {}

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
                    MessageText.quote(name),
                    hive
                        ? "Check its name"
                        : "Check its name; a Hive metastore is seen only under spark-submit",
                    MessageText.firstLine(e)));
      }
      throw e;
    }
  }

  /** A table that {@link #find} gave. */
  public static Source open(Dataset<Row> table, String name, @Nullable Where where) {
    InputName origin = new InputName("--table " + name, "table", false);
    return new TableSource(origin, PartitionColumns.declared(table), where);
  }
}
