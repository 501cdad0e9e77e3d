package stickbreak.spark.internal.ml;

import java.io.Serializable;
import java.util.List;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.runtime.data.InputRow;
import stickbreak.spark.internal.engine.Serialised;
import stickbreak.spark.internal.engine.VectorCells;

/**
 * A model's answers as one struct column. Spark evaluates the model once for each row, however many
 * fields are taken from the struct. The model is broadcast, and freed with the last query that uses
 * it. A row with no usable value gets null.
 */
final class RowScorer implements UDF1<Object, @Nullable Row> {
  private static final long serialVersionUID = 1L;

  /** Holds a model. */
  interface Answer extends Serializable {
    @Nullable Row of(InputRow row);
  }

  private record Shared(List<String> columns, Answer answer) implements Serializable {}

  private final Broadcast<Serialised<Shared>> broadcast;
  private final String name;

  /** Kept, because reading a broadcast takes a lock. */
  private transient @Nullable Shared shared;

  /** {@code columns} are the model's, and {@code name} is what messages call them all. */
  RowScorer(SparkSession spark, List<String> columns, String name, Answer answer) {
    this.broadcast = Serialised.share(spark, new Shared(List.copyOf(columns), answer));
    this.name = name;
  }

  /** {@code values} holds vectors or arrays of doubles. */
  Column column(Column values, List<OutputColumn> fields) {
    return functions.udf(this, OutputColumn.struct(fields)).withName("stickbreak").apply(values);
  }

  @Override
  public @Nullable Row call(@Nullable Object values) {
    if (shared == null) {
      shared = broadcast.value().open();
    }
    Vector vector = VectorCells.checked(values, name, shared.columns);
    return vector == null ? null : shared.answer.of(VectorCells.row(vector));
  }
}
