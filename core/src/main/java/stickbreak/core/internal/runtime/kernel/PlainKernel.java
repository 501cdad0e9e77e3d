package stickbreak.core.internal.runtime.kernel;

import static stickbreak.core.internal.runtime.data.Rows.TILE;

import java.util.Arrays;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.math.Logs;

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
    float slope = density.leastSlope(constant + cutoff, best);
    Arrays.fill(terms, 0);
    int width = density.centre().length;
    for (int i = 0; i < width; i++) {
      for (int row = 0; row < TILE; row++) {
        centred[i][row] =
            rows.values()[rows.tileStart(tile) + i * TILE + row] - density.centre()[i];
      }
      whiten(density.weights(), i);
      for (int row = 0; row < TILE; row++) {
        terms[row] += coordinate[row] * coordinate[row];
      }
      if (outOfReach(terms, best, slope, constant + cutoff)) {
        return false;
      }
    }
    double freedom = density.freedom();
    for (int row = 0; row < TILE; row++) {
      double drop =
          density.isNormal() ? terms[row] : (freedom + width) * Logs.log1p(terms[row] / freedom);
      terms[row] = constant - 0.5f * (float) drop;
    }
    return true;
  }

  /**
   * Sets coordinate i. Four columns in a pass make the most of loops that the compiler vectorises.
   */
  private void whiten(float[] weights, int i) {
    Arrays.fill(coordinate, 0);
    int at = 2 * (i / 2) * (i / 2 + 1) + i % 2;
    int j = 0;
    for (; j + 3 <= i; j += 4) {
      addFour(
          weights,
          at + 2 * j,
          centred[j],
          centred[j + 1],
          centred[j + 2],
          centred[j + 3],
          coordinate);
    }
    for (; j <= i; j++) {
      addOne(weights[at + 2 * j], centred[j], coordinate);
    }
  }

  private static void addFour(
      float[] weights, int at, float[] w, float[] x, float[] y, float[] z, float[] sums) {
    float a = weights[at], b = weights[at + 2], c = weights[at + 4], d = weights[at + 6];
    for (int row = 0; row < TILE; row++) {
      sums[row] += a * w[row] + b * x[row] + c * y[row] + d * z[row];
    }
  }

  private static void addOne(float weight, float[] x, float[] sums) {
    for (int row = 0; row < TILE; row++) {
      sums[row] += weight * x[row];
    }
  }

  private static boolean outOfReach(float[] q, float[] best, float slope, float reach) {
    for (int row = 0; row < TILE; row++) {
      if (slope * q[row] + best[row] <= reach) {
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
      weights[row] =
          gap < -cutoff ? 0 : gap == 0 ? 1 : (float) Logs.exp(Math.min(gap, LARGEST_EXPONENT));
      totals[row] += weights[row];
    }
  }

  @Override
  public boolean shift(float[] sums, float[] added, float[] removed, float[] after) {
    boolean cancels = false;
    for (int row = 0; row < TILE; row++) {
      after[row] = sums[row] + added[row] - removed[row];
      cancels |= after[row] < CANCELLED * removed[row];
    }
    return cancels;
  }

  @Override
  public void multiplyByRatios(float[] after, float[] before, float[] mantissas, int[] exponents) {
    for (int row = 0; row < TILE; row++) {
      int bits = Float.floatToRawIntBits(after[row] / before[row] * mantissas[row]);
      int exponent = (bits >> 23) - 127;
      mantissas[row] = Float.intBitsToFloat(bits - (exponent << 23));
      exponents[row] += exponent;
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
    for (int i = 0; i < width; i += 2) {
      for (int j = 0; j <= i; j += 2) {
        double s00 = 0, s01 = 0, s10 = 0, s11 = 0;
        for (int row = 0; row < count * stride; row += stride) {
          s00 += left[row + i] * right[row + j];
          s01 += left[row + i] * right[row + j + 1];
          s10 += left[row + i + 1] * right[row + j];
          s11 += left[row + i + 1] * right[row + j + 1];
        }
        sums[i * stride + j] += s00;
        sums[i * stride + j + 1] += s01;
        sums[(i + 1) * stride + j] += s10;
        sums[(i + 1) * stride + j + 1] += s11;
      }
    }
  }

  @Override
  public void drawFloors(long key, float[] floors) {
    for (int row = 0; row < TILE; row++) {
      floors[row] = Floors.of(key, row);
    }
  }

  @Override
  public void lowerBars(float[] best, float[] floors, float[] bars) {
    for (int row = 0; row < TILE; row++) {
      bars[row] = Math.getExponent(floors[row]) * 0.6931472f + best[row];
    }
  }

  @Override
  public long reaching(float[] values, float slack, float[] bars) {
    long bits = 0;
    for (int row = 0; row < TILE; row++) {
      bits |= values[row] + slack >= bars[row] ? 1L << row : 0;
    }
    return bits;
  }

  @Override
  public long leavers(float[] floors, float[] leaving, float[] staying) {
    long bits = 0;
    for (int row = 0; row < TILE; row++) {
      bits |= Floors.mayLeave(floors[row], leaving[row], staying[row]) ? 1L << row : 0;
    }
    return bits;
  }

  @Override
  public boolean takeOwn(int[] labels, int label, float[] terms, float[] own) {
    boolean all = true;
    for (int row = 0; row < TILE; row++) {
      if (labels[row] == label) {
        own[row] = terms[row];
        terms[row] = Float.NEGATIVE_INFINITY;
      } else {
        all = false;
      }
    }
    return all;
  }
}
