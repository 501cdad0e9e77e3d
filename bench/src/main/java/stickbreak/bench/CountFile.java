package stickbreak.bench;

import org.apache.spark.sql.SparkSession;

/** The least that any Spark program does with a CSV file: start a session and count its rows. */
public final class CountFile {
  private CountFile() {}

  public static void main(String[] args) {
    SparkSession spark = Tables.session();
    Report.print(spark.read().option("header", true).csv(args[0]).count());
    spark.stop();
  }
}
