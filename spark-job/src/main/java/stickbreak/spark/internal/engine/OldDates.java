package stickbreak.spark.internal.engine;

import java.util.List;
import org.apache.spark.sql.SparkSession;

/** Dates before 1582 and timestamps before 1900, which Spark 3.5 by default refuses in Parquet. */
public final class OldDates {
  private static final List<String> MODES =
      List.of(
          "spark.sql.parquet.datetimeRebaseModeInRead",
          "spark.sql.parquet.datetimeRebaseModeInWrite",
          "spark.sql.parquet.int96RebaseModeInRead",
          "spark.sql.parquet.int96RebaseModeInWrite");

  private OldDates() {}

  /** Has a session of our own read and write them unchanged, as Spark 4 does, unless it is set. */
  public static void allowIn(SparkSession spark) {
    MODES.forEach(mode -> spark.conf().set(mode, spark.conf().get(mode, "CORRECTED")));
  }
}
