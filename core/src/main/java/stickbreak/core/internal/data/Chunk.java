package stickbreak.core.internal.data;

import java.io.Serializable;

/**
 * Consecutive input rows in the user's units, row after row, all finite.
 *
 * @param firstRow the first row's place in the whole input, from 0
 */
public record Chunk(long firstRow, int columns, double[] values) implements Serializable {
  public int size() {
    return values.length / columns;
  }

  public void copyRow(int row, double[] into) {
    System.arraycopy(values, row * columns, into, 0, columns);
  }
}
