package stickbreak.core.internal.runtime.data;

import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.runtime.math.Indices;
import stickbreak.core.internal.runtime.math.Keys;

/**
 * One row in the user's units. NaN marks a missing cell.
 *
 * @param indices the rising columns of the values, with zeros between; null if all are given
 */
public record InputRow(int columns, int @Nullable [] indices, double[] values, double weight)
    implements Serializable {
  public static InputRow dense(double[] values) {
    return new InputRow(values.length, null, values, 1);
  }

  public static InputRow sparse(int columns, int[] indices, double[] values) {
    return new InputRow(columns, indices, values, 1);
  }

  /** The column of a stored value. */
  public int column(int stored) {
    return indices == null ? stored : indices[stored];
  }

  public double get(int column) {
    int stored = indices == null ? column : Arrays.binarySearch(indices, column);
    return stored < 0 ? 0 : values[stored];
  }

  /** Every cell, to read. */
  public double[] toDense() {
    if (indices == null) {
      return values;
    }
    double[] all = new double[columns];
    for (int stored = 0; stored < values.length; stored++) {
      all[indices[stored]] = values[stored];
    }
    return all;
  }

  /** The same for a dense row and its sparse form. Checkpoints store sums of these. */
  public long cellHash() {
    long hash = 0;
    for (int stored = 0; stored < values.length; stored++) {
      if (values[stored] != 0) {
        hash = Keys.child(hash + column(stored), Double.doubleToLongBits(values[stored]));
      }
    }
    return hash;
  }

  /** The same row without its zeros. */
  public InputRow toSparse() {
    int[] kept = Indices.where(values.length, stored -> values[stored] != 0);
    return new InputRow(
        columns,
        Arrays.stream(kept).map(this::column).toArray(),
        Arrays.stream(kept).mapToDouble(stored -> values[stored]).toArray(),
        weight);
  }
}
