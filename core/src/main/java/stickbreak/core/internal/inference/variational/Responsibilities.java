package stickbreak.core.internal.inference.variational;

import java.util.Arrays;

/** The rows that one component holds in part, rising, and how much of each. */
record Responsibilities(int[] rows, float[] weights) {
  Responsibilities plus(Responsibilities other) {
    Builder sum = new Builder();
    int i = 0;
    int j = 0;
    while (i < rows.length || j < other.rows.length) {
      int mine = i < rows.length ? rows[i] : Integer.MAX_VALUE;
      int theirs = j < other.rows.length ? other.rows[j] : Integer.MAX_VALUE;
      sum.add(
          Math.min(mine, theirs),
          (mine <= theirs ? weights[i++] : 0) + (theirs <= mine ? other.weights[j++] : 0));
    }
    return sum.build();
  }

  /** Collects a share row by row. */
  static final class Builder {
    private int[] rows = new int[32];
    private float[] weights = new float[32];
    private int size;

    void add(int row, float weight) {
      if (size == rows.length) {
        rows = Arrays.copyOf(rows, 4 * size);
        weights = Arrays.copyOf(weights, 4 * size);
      }
      rows[size] = row;
      weights[size++] = weight;
    }

    Responsibilities build() {
      return new Responsibilities(Arrays.copyOf(rows, size), Arrays.copyOf(weights, size));
    }
  }
}
