package stickbreak.spark;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import scala.Option;

/** The Spark session that the tests share, and data for it. */
public final class Sparks {
  private Sparks() {}

  /** Call it for each use: a test that needs other settings ends the session. */
  public static SparkSession session() {
    return builder().getOrCreate();
  }

  /** Ends the shared session and starts another, which the caller stops. */
  public static SparkSession exclusive(SparkConf conf) {
    Option<SparkSession> shared = SparkSession.getDefaultSession();
    if (shared.isDefined()) {
      shared.get().stop();
    }
    return builder().config(conf).getOrCreate();
  }

  private static SparkSession.Builder builder() {
    return SparkSession.builder()
        .master("local[2]")
        .config("spark.ui.enabled", "false")
        .config("spark.sql.shuffle.partitions", "2");
  }

  /** Rows of three round clusters far apart, of 1/2, 1/3 and 1/6 of the rows. */
  public static double[][] blobs(int rows) {
    Random random = new Random(5);
    double[][] blobs = new double[rows][];
    for (int row = 0; row < rows; row++) {
      double[] centre = centre(blobOf(row));
      blobs[row] =
          new double[] {centre[0] + random.nextGaussian(), centre[1] + random.nextGaussian()};
    }
    return blobs;
  }

  /** The blob of a row, numbered by falling size. */
  public static int blobOf(int row) {
    return row % 6 < 3 ? 0 : row % 6 < 5 ? 1 : 2;
  }

  public static double[] centre(int blob) {
    return new double[] {100 + 30 * blob, blob == 1 ? 20 : -10};
  }

  /** The rows, in order, as an array column named {@code features}. */
  public static Dataset<Row> frame(SparkSession spark, double[][] rows, int partitions) {
    return frame(
        spark,
        Arrays.stream(rows).map(row -> Arrays.stream(row).boxed().toList()).toList(),
        partitions);
  }

  /** As the other {@code frame}, for rows that may be or hold null. */
  public static Dataset<Row> frame(SparkSession spark, List<List<Double>> rows, int partitions) {
    List<Row> wrapped =
        rows.stream()
            .map(row -> RowFactory.create(new Object[] {row == null ? null : row.toArray()}))
            .toList();
    return spark.createDataFrame(
        JavaSparkContext.fromSparkContext(spark.sparkContext()).parallelize(wrapped, partitions),
        new StructType().add("features", DataTypes.createArrayType(DataTypes.DoubleType)));
  }
}
