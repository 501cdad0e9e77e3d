package stickbreak.core.internal.kernel;

import java.io.Serializable;

/**
 * A normal or Student-t log density, as a function of q = |W(x − centre)|² with W lower triangular:
 * constant − q/2, or constant − (ν + d)/2 · log(1 + q/ν). Floats, laid out for the kernels.
 *
 * @param weights W two rows at a time: for rows i and i + 1, their entries of columns 0 to i + 1 in
 *     turn. With an odd number of columns a row and a column of zeros are added.
 * @param freedom ν; infinite for the normal
 */
public record Ellipsoid(float[] centre, float[] weights, float constant, float freedom)
    implements Serializable {

  /** From W as a square matrix, row by row. */
  public static Ellipsoid of(double[] centre, double[] whitener, double constant, double freedom) {
    int columns = centre.length;
    int pairs = (columns + 1) / 2;
    float[] narrowCentre = new float[columns];
    float[] weights = new float[2 * pairs * (pairs + 1)];
    for (int i = 0; i < columns; i++) {
      narrowCentre[i] = (float) centre[i];
      int at = 2 * (i / 2) * (i / 2 + 1) + i % 2;
      for (int j = 0; j <= i; j++) {
        weights[at + 2 * j] = (float) whitener[i * columns + j];
      }
    }
    return new Ellipsoid(narrowCentre, weights, (float) constant, (float) freedom);
  }

  boolean isNormal() {
    return freedom == Float.POSITIVE_INFINITY;
  }
}
