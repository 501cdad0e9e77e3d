package stickbreak.spark.internal.engine;

import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import org.apache.spark.ml.linalg.Vector;
import stickbreak.core.internal.runtime.data.Chunk;

/**
 * Consecutive rows of one partition, whose place in the whole input is not known yet. The arrays
 * are those of a {@link Chunk}.
 *
 * @param tail about the partition from its start to the end of this batch
 */
public record RowBatch(
    int size, double[] values, int[] starts, int[] indices, double[] weights, PartitionRead tail)
    implements Serializable {
  /** Zeros are left out when fewer than one cell in this many is anything else. */
  private static final int SPARSE_FROM = 3;

  private static final int[] NONE = {};

  /** Absent rows that come before the first to show how wide a row is. */
  static RowBatch ofAbsent(int size, double[] weights, PartitionRead tail) {
    return new RowBatch(size, new double[0], NONE, NONE, weights, tail);
  }

  public static RowBatch of(List<Vector> rows, double[] weights, PartitionRead tail) {
    int columns = rows.get(0).size();
    int filled = rows.stream().mapToInt(Vector::numNonzeros).sum();
    if ((long) filled * SPARSE_FROM >= (long) rows.size() * columns) {
      double[] values = new double[rows.size() * columns];
      for (int row = 0; row < rows.size(); row++) {
        System.arraycopy(rows.get(row).toArray(), 0, values, row * columns, columns);
      }
      return new RowBatch(rows.size(), values, NONE, NONE, weights, tail);
    }
    double[] values = new double[filled];
    int[] indices = new int[filled];
    int[] starts = new int[rows.size() + 1];
    int next = 0;
    for (int row = 0; row < rows.size(); row++) {
      double[] stored = VectorCells.stored(rows.get(row));
      for (int at = 0; at < stored.length; at++) {
        if (stored[at] != 0) {
          indices[next] = VectorCells.column(rows.get(row), at);
          values[next++] = stored[at];
        }
      }
      starts[row + 1] = next;
    }
    return new RowBatch(rows.size(), values, starts, indices, weights, tail);
  }

  public Chunk at(long firstRow, int columns) {
    RowBatch full =
        values.length == 0 && starts.length == 0
            ? of(Collections.nCopies(size, VectorCells.absent(columns)), weights, tail)
            : this;
    return new Chunk(firstRow, columns, full.values, full.starts, full.indices, weights);
  }
}
