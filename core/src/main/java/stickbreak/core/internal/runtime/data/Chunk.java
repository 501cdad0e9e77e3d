package stickbreak.core.internal.runtime.data;

import java.io.Serializable;
import java.util.Arrays;

/**
 * Consecutive input rows in the user's units. NaN marks a missing cell, and none is infinite.
 *
 * @param firstRow the first row's place in the whole input, from 0
 * @param starts where each row's values start, and last where all end; empty if rows are dense
 * @param indices the column of each value; empty if rows are dense
 * @param weights by row; empty if there are none
 */
public record Chunk(
    long firstRow, int columns, double[] values, int[] starts, int[] indices, double[] weights)
    implements Serializable {
  public Chunk(long firstRow, int columns, double[] values) {
    this(firstRow, columns, values, new int[0], new int[0], new double[0]);
  }

  public int size() {
    return starts.length == 0 ? values.length / columns : starts.length - 1;
  }

  public InputRow row(int row) {
    boolean dense = starts.length == 0;
    int from = dense ? row * columns : starts[row];
    int to = dense ? from + columns : starts[row + 1];
    return new InputRow(
        columns,
        dense ? null : Arrays.copyOfRange(indices, from, to),
        Arrays.copyOfRange(values, from, to),
        weights.length == 0 ? 1 : weights[row]);
  }
}
