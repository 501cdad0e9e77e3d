package stickbreak.spark.internal.stream;

import java.util.List;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.api.java.UDF2;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.mixture.stream.RowCheck;
import stickbreak.spark.internal.engine.VectorCells;

/** Why a stream sets a row aside; null if it does not. */
record RowJudge(List<String> names, RowCheck check)
    implements UDF2<@Nullable Object, @Nullable String, @Nullable String> {
  Column column(StreamPart part) {
    return functions.udf(this, DataTypes.StringType).apply(part.values(), part.flaw());
  }

  @Override
  public @Nullable String call(@Nullable Object values, @Nullable String flaw) {
    return flaw != null ? flaw : whyBad(VectorCells.read(values));
  }

  @Nullable String whyBad(@Nullable Vector vector) {
    if (vector == null) {
      return "The features are null or empty.";
    }
    if (vector.size() != names.size()) {
      return "The features have length %d, not %d.".formatted(vector.size(), names.size());
    }
    int at = VectorCells.firstInfinity(vector);
    if (at >= 0) {
      return "Column '%s' is %s."
          .formatted(names.get(VectorCells.column(vector, at)), VectorCells.stored(vector)[at]);
    }
    return check.whyBad(VectorCells.row(vector));
  }
}
