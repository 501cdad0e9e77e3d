package stickbreak.core.internal.kernel;

import static stickbreak.core.internal.data.Rows.TILE;

import java.util.Arrays;
import stickbreak.core.internal.data.Rows;
import stickbreak.core.internal.math.Logs;

/** The kernel in plain Java: the fallback, and the oracle for the vector kernel's tests. */
final class PlainKernel implements Kernel {
  private final int columns;
  private final float[][] centred;
  private final float[] coordinate = new float[TILE];

  PlainKernel(int columns) {
    this.columns = columns;
    this.centred = new float[columns][TILE];
  }

  @Override
  public boolean logDensities(
      Ellipsoid density,
      float logWeight,
      Rows rows,
      int tile,
      float[] best,
      float cutoff,
      float[] terms) {
    float constant = density.constant() + logWeight;
    Arrays.fill(terms, 0);
    for (int i = 0; i < columns; i++) {
      for (int row = 0; row < TILE; row++) {
        centred[i][row] =
            rows.values()[rows.tileStart(tile) + i * TILE + row] - density.centre()[i];
      }
      Arrays.fill(coordinate, 0);
      for (int j = 0; j <= i; j++) {
        float weight = density.weights()[2 * (i / 2) * (i / 2 + 1) + i % 2 + 2 * j];
        float[] x = centred[j];
        for (int row = 0; row < TILE; row++) {
          coordinate[row] += weight * x[row];
        }
      }
      for (int row = 0; row < TILE; row++) {
        terms[row] += coordinate[row] * coordinate[row];
      }
      if (density.isNormal() && outOfReach(terms, best, constant + cutoff)) {
        return false;
      }
    }
    double freedom = density.freedom();
    for (int row = 0; row < TILE; row++) {
      double drop =
          density.isNormal() ? terms[row] : (freedom + columns) * Logs.log1p(terms[row] / freedom);
      terms[row] = constant - 0.5f * (float) drop;
    }
    return true;
  }

  private static boolean outOfReach(float[] q, float[] best, float reach) {
    for (int row = 0; row < TILE; row++) {
      if (0.5f * q[row] + best[row] <= reach) {
        return false;
      }
    }
    return true;
  }

  @Override
  public void raise(float[] best, float[] terms) {
    for (int row = 0; row < TILE; row++) {
      best[row] = Math.max(best[row], terms[row]);
    }
  }

  @Override
  public void exponentiate(
      float[] terms, float[] best, float cutoff, float[] weights, float[] totals) {
    for (int row = 0; row < TILE; row++) {
      float gap = terms[row] - best[row];
      weights[row] = gap < -cutoff ? 0 : (float) Logs.exp(Math.min(gap, LARGEST_EXPONENT));
      totals[row] += weights[row];
    }
  }

  @Override
  public void squaredDistances(float[] point, Rows rows, int tile, float[] distances) {
    Arrays.fill(distances, 0);
    for (int i = 0; i < columns; i++) {
      for (int row = 0; row < TILE; row++) {
        float gap = rows.values()[rows.tileStart(tile) + i * TILE + row] - point[i];
        distances[row] += gap * gap;
      }
    }
  }

  @Override
  public void addProducts(
      double[] left, double[] right, int count, int width, int stride, double[] sums) {
    for (int row = 0; row < count * stride; row += stride) {
      for (int i = 0; i < width; i++) {
        for (int j = 0; j <= i; j++) {
          sums[i * stride + j] += left[row + i] * right[row + j];
        }
      }
    }
  }
}
