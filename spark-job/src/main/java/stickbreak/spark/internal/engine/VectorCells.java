package stickbreak.spark.internal.engine;

import java.util.Arrays;
import java.util.List;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.util.ArrayData;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.UserDefinedType;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.runtime.data.InputRow;
import stickbreak.core.internal.runtime.data.Limits;

/**
 * Reads a vector or an array of doubles, in each form that Spark hands one over. A null element
 * becomes NaN, and an empty array is as absent as a null one.
 */
public final class VectorCells {
  private VectorCells() {}

  /** From Spark's internal form, without boxing. */
  public static @Nullable Vector read(InternalRow row, int field, DataType type) {
    if (row.isNullAt(field)) {
      return null;
    }
    if (type instanceof UserDefinedType<?> vectors) {
      return read(vectors.deserialize(row.get(field, vectors.sqlType())));
    }
    ArrayData array = row.getArray(field);
    double[] values = new double[array.numElements()];
    for (int at = 0; at < values.length; at++) {
      values[at] = array.isNullAt(at) ? Double.NaN : array.getDouble(at);
    }
    return values.length == 0 ? null : Vectors.dense(values);
  }

  /** From a function's argument. */
  public static @Nullable Vector read(@Nullable Object cell) {
    if (cell instanceof scala.collection.Seq<?> array) {
      double[] values = new double[array.length()];
      scala.collection.Iterator<?> elements = array.iterator();
      for (int at = 0; at < values.length; at++) {
        values[at] = elements.next() instanceof Double value ? value : Double.NaN;
      }
      return values.length == 0 ? null : Vectors.dense(values);
    }
    return cell instanceof Vector vector && vector.size() > 0 ? vector : null;
  }

  /** What stands for an absent vector: missing cells, or no entries where those would be many. */
  public static Vector absent(int size) {
    if (size > Limits.COLUMNS) {
      return Vectors.sparse(size, new int[0], new double[0]);
    }
    double[] values = new double[size];
    Arrays.fill(values, Double.NaN);
    return Vectors.dense(values);
  }

  /** The values that a vector stores, not copied. */
  public static double[] stored(Vector vector) {
    return vector instanceof SparseVector sparse ? sparse.values() : vector.toArray();
  }

  /** The column of one of the {@link #stored} values. */
  public static int column(Vector vector, int at) {
    return vector instanceof SparseVector sparse ? sparse.indices()[at] : at;
  }

  /** The place of the first infinity among the {@link #stored} values, or -1. */
  public static int firstInfinity(Vector vector) {
    double[] values = stored(vector);
    for (int at = 0; at < values.length; at++) {
      if (Double.isInfinite(values[at])) {
        return at;
      }
    }
    return -1;
  }

  /** With each element in its new place. A vector of another length stays as it is. */
  public static @Nullable Vector moved(@Nullable Vector vector, int[] places) {
    if (vector == null || vector.size() != places.length) {
      return vector;
    }
    double[] stored = stored(vector);
    long[] order = new long[stored.length];
    Arrays.setAll(order, at -> ((long) places[column(vector, at)] << Integer.SIZE) | at);
    Arrays.sort(order);
    double[] values = Arrays.stream(order).mapToDouble(pair -> stored[(int) pair]).toArray();
    return vector instanceof SparseVector
        ? Vectors.sparse(
            places.length,
            Arrays.stream(order).mapToInt(pair -> (int) (pair >>> Integer.SIZE)).toArray(),
            values)
        : Vectors.dense(values);
  }

  public static InputRow row(Vector vector) {
    return vector instanceof SparseVector sparse
        ? InputRow.sparse(sparse.size(), sparse.indices(), sparse.values())
        : InputRow.dense(vector.toArray());
  }

  /**
   * From a function's argument, if it suits a model with these columns. {@code name} is its own.
   */
  public static @Nullable Vector checked(@Nullable Object cell, String name, List<String> columns) {
    Vector vector = read(cell);
    RowFault fault = vector == null ? null : RowFault.in(vector, columns.size());
    if (fault != null) {
      throw fault.at("a row", name, columns);
    }
    return vector;
  }
}
