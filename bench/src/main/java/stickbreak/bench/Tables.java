package stickbreak.bench;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.udf;

import java.util.Arrays;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF1;
import stickbreak.core.internal.runtime.math.Contingency;
import stickbreak.core.internal.runtime.math.Rng;

/** DataFrames with the columns {@code features} and {@code label}. */
final class Tables {
  private Tables() {}

  static SparkSession session() {
    return SparkSession.builder()
        .config("spark.ui.enabled", false)
        .config("spark.log.level", "WARN")
        .getOrCreate();
  }

  /** Twenty round Gaussians well apart, made afresh on each reading. */
  static Dataset<Row> blobs(SparkSession spark, long rows, int columns) {
    int clusters = 20;
    Rng rng = new Rng(columns);
    double[][] centres = new double[clusters][columns];
    Arrays.stream(centres).forEach(centre -> Arrays.setAll(centre, column -> 3 * rng.normal()));
    UDF1<Long, Vector> row =
        id -> {
          Rng noise = new Rng(id);
          return Vectors.dense(
              Arrays.stream(centres[(int) (id % clusters)])
                  .map(centre -> centre + noise.normal())
                  .toArray());
        };
    return spark
        .range(0, rows, 1, 8)
        .select(
            udf(row, SQLDataTypes.VectorType()).apply(col("id")).as("features"),
            col("id").mod(clusters).cast("int").as("label"));
  }

  /** Of the columns {@code label} and {@code prediction}. */
  static double ari(Dataset<Row> scored) {
    Contingency table = new Contingency();
    for (Row cell : scored.groupBy("label", "prediction").count().collectAsList()) {
      table.add(cell.getInt(0), cell.getInt(1), (double) cell.getLong(2));
    }
    return table.adjustedRandIndex();
  }
}
