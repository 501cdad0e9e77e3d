package stickbreak.core.internal.bayes.family.product;

import static stickbreak.core.internal.runtime.data.Rows.TILE;

import java.io.Serializable;
import java.util.List;
import stickbreak.core.internal.bayes.family.StoredPrior;
import stickbreak.core.internal.runtime.math.Rng;

/**
 * The likelihood of one column with its conjugate prior. Its sums count only the rows that have the
 * cell, so a missing one is integrated out by leaving it out.
 */
public interface Cell extends Serializable {
  /** A log density of the cell. */
  interface LogDensity extends Serializable {
    double at(double value);

    /** Adds it for a tile of values, but for the missing ones. */
    default void addTo(float[] values, int from, double[] terms) {
      for (int lane = 0; lane < TILE; lane++) {
        float value = values[from + lane];
        terms[lane] += Float.isNaN(value) ? 0 : at(value);
      }
    }
  }

  StoredPrior stored();

  /** How many sums it keeps. */
  int width();

  void add(double[] sums, int at, double value, double weight);

  double logMarginal(double[] sums);

  LogDensity draw(double[] sums, Rng rng);

  LogDensity expected(double[] sums);

  LogDensity predictive(double[] sums);

  /** The predictive of a value that the sums include, given the others. */
  default double logPredictiveWithout(double[] sums, double value) {
    double[] others = sums.clone();
    add(others, 0, value, -1);
    return predictive(others).at(value);
  }

  /** The cell with a prior that gives these components' sums a higher evidence. */
  Cell tuned(List<double[]> components);

  /** Coordinates in which like components lie close. */
  double[] place(double[] sums);

  /** Which of {@link #width} coordinates stands for a value, where like rows are to lie close. */
  default int axis(double value) {
    return 0;
  }

  /** The value's place on its {@link #axis}, on the scale of a standard deviation. */
  double coordinate(double value);

  /** The rows' mean, from sums that begin with n, Σx and Σx². */
  default double mean(double[] sums) {
    return sums[0] > 0 ? sums[1] / sums[0] : 0;
  }

  default double variance(double[] sums) {
    return sums[0] > 0 ? Math.max(0, sums[2] / sums[0] - mean(sums) * mean(sums)) : 0;
  }

  default double evidence(List<double[]> components) {
    double sum = 0;
    for (double[] sums : components) {
      sum += logMarginal(sums);
    }
    return sum;
  }
}
