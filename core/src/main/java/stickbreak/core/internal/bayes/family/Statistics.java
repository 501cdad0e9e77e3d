package stickbreak.core.internal.bayes.family;

import java.io.Serializable;
import stickbreak.core.internal.runtime.math.Vectors;

/**
 * Sufficient statistics. Never changed once shared.
 *
 * @param rows how many rows they come from, whatever their weights
 * @param sums weighted sums over the rows, the first of them the count
 */
public record Statistics(double rows, double[] sums, Counts words) implements Serializable {
  public Statistics(double[] sums) {
    this(sums[0], sums, Counts.NONE);
  }

  /** The rows' total weight. */
  public double count() {
    return sums[0];
  }

  /** How many numbers they hold. */
  public int size() {
    return sums.length + 2 * words.words().length;
  }

  public Statistics plus(Statistics other) {
    return new Statistics(
        rows + other.rows, Vectors.plus(sums, 1, other.sums), words.plus(1, other.words));
  }

  public Statistics minus(Statistics other) {
    return new Statistics(
        rows - other.rows, Vectors.plus(sums, -1, other.sums), words.plus(-1, other.words));
  }

  public Statistics times(double factor) {
    return new Statistics(rows * factor, Vectors.times(sums, factor), words.times(factor));
  }

  Statistics withRows(double count) {
    return new Statistics(count, sums, words);
  }
}
