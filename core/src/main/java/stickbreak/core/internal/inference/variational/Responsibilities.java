package stickbreak.core.internal.inference.variational;

import java.util.Arrays;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.Statistics;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.math.Indices;

/** The rows that one component holds in part, rising, and how much of each. */
public record Responsibilities(int[] rows, float[] weights) {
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

  /** Both lists end to end, so that a row may come twice and out of order. */
  public Responsibilities followedBy(Responsibilities other) {
    float[] both = Arrays.copyOf(weights, rows.length + other.rows.length);
    System.arraycopy(other.weights, 0, both, rows.length, other.rows.length);
    return new Responsibilities(Indices.concat(rows, other.rows), both);
  }

  public Statistics statistics(Family family, Rows all) {
    return family.of(all, rows, weights);
  }

  /** Collects them row by row. */
  public static final class Builder {
    private int[] rows = new int[32];
    private float[] weights = new float[32];
    private int size;

    public void add(int row, float weight) {
      if (size == rows.length) {
        rows = Arrays.copyOf(rows, 4 * size);
        weights = Arrays.copyOf(weights, 4 * size);
      }
      rows[size] = row;
      weights[size++] = weight;
    }

    public Responsibilities build() {
      return new Responsibilities(Arrays.copyOf(rows, size), Arrays.copyOf(weights, size));
    }
  }
}
