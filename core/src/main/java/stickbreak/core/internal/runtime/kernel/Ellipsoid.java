package stickbreak.core.internal.runtime.kernel;

import java.io.Serializable;
import stickbreak.core.internal.runtime.math.Logs;

/**
 * A normal or Student-t log density, as a function of q = |W(x − centre)|² with W lower triangular:
 * constant − q/2, or constant − (ν + d)/2 · log(1 + q/ν). Floats, laid out for the kernels.
 *
 * @param weights W two rows at a time: for rows i and i + 1, their entries of columns 0 to i + 1 in
 *     turn. With an odd number of columns a row and a column of zeros are added.
 * @param offsets −W·centre, padded likewise; or empty, if rows must be centred first because W·x
 *     would cancel too much of it
 * @param freedom ν; infinite for the normal
 */
public record Ellipsoid(
    float[] centre, float[] weights, float[] offsets, float constant, float freedom)
    implements Serializable {

  /** Terms of this size in all leave a coordinate in floats right to about 10⁻⁵. */
  private static final double MOST_CANCELLED = 100;

  /** From W as a square matrix, row by row. */
  public static Ellipsoid of(double[] centre, double[] whitener, double constant, double freedom) {
    int columns = centre.length;
    int pairs = (columns + 1) / 2;
    float[] narrowCentre = new float[columns];
    float[] weights = new float[2 * pairs * (pairs + 1)];
    float[] offsets = new float[2 * pairs];
    boolean cancels = false;
    for (int i = 0; i < columns; i++) {
      double offset = 0;
      double size = 0;
      narrowCentre[i] = (float) centre[i];
      int at = 2 * (i / 2) * (i / 2 + 1) + i % 2;
      for (int j = 0; j <= i; j++) {
        weights[at + 2 * j] = (float) whitener[i * columns + j];
        offset -= weights[at + 2 * j] * centre[j];
        size += Math.abs(weights[at + 2 * j] * centre[j]);
      }
      offsets[i] = (float) offset;
      cancels |= size > MOST_CANCELLED;
    }
    return new Ellipsoid(
        narrowCentre, weights, cancels ? new float[0] : offsets, (float) constant, (float) freedom);
  }

  /** W as a square matrix, row by row. */
  public double[] whitener() {
    int columns = centre.length;
    double[] square = new double[columns * columns];
    for (int i = 0; i < columns; i++) {
      for (int j = 0; j <= i; j++) {
        square[i * columns + j] = weights[2 * (i / 2) * (i / 2 + 1) + i % 2 + 2 * j];
      }
    }
    return square;
  }

  public boolean isNormal() {
    return freedom == Float.POSITIVE_INFINITY;
  }

  /**
   * A slope s such that a row's term is out of reach if s·q &gt; reach − best. For the normal it is
   * ½. For Student's t it is the chord of the concave drop, up to the q that puts every row out of
   * reach.
   */
  float leastSlope(float reach, float[] best) {
    if (isNormal()) {
      return 0.5f;
    }
    float lowest = best[0];
    for (float term : best) {
      lowest = term < lowest ? term : lowest;
    }
    double drop = Math.max(1, reach - lowest);
    double exponent = 2 * drop / (freedom + centre.length);
    // A little is taken off for rounding, which matters where the exponent is tiny.
    return exponent < 10 ? (float) (0.99 * drop / (freedom * (Logs.exp(exponent) - 1))) : 0;
  }
}
