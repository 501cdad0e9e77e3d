package stickbreak.spark.internal.engine;

import java.util.Map;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** The length of a column's vectors, where some may be of a wrong one. */
public final class Lengths {
  private Lengths() {}

  /** The length that most have, the greater in a tie, or 0 if there is no vector. */
  public static int commonest(Dataset<Row> rows, Column vectors) {
    return rows
        .select(vectors)
        .javaRDD()
        .map(row -> of(row.get(0)))
        .filter(length -> length > 0)
        .countByValue()
        .entrySet()
        .stream()
        .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
        .map(Map.Entry::getKey)
        .orElse(0);
  }

  /** Of a vector or an array of doubles; 0 if it is absent. */
  public static int of(@Nullable Object cell) {
    Vector vector = VectorCells.read(cell);
    return vector == null ? 0 : vector.size();
  }
}
