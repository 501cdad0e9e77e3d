package stickbreak.core.internal.bayes.family;

import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.kernel.Kernel;
import stickbreak.core.internal.runtime.kernel.Kernels;

/**
 * The Gaussian family's statistics: the lower triangle of Σ w·x̃x̃ᵀ, row by row, with x̃ = (1, x).
 * Rows are standardised first, so these doubles cancel less than the rows' floats resolve.
 */
public final class Moments {
  private static final int BATCH = 32;

  private Moments() {}

  static int length(int columns) {
    return (columns + 1) * (columns + 2) / 2;
  }

  /** Where Σ xᵢ stands; Σ xᵢxⱼ follows at j + 1, for j ≤ i. */
  static int start(int column) {
    return (column + 1) * (column + 2) / 2;
  }

  static Statistics of(double[] row, int columns) {
    double[] sums = new double[length(columns)];
    sums[0] = 1;
    for (int i = 0; i < columns; i++) {
      int at = start(i);
      sums[at] = row[i];
      for (int j = 0; j <= i; j++) {
        sums[at + 1 + j] = row[i] * row[j];
      }
    }
    return new Statistics(sums);
  }

  /** Of the rows' first columns. */
  public static Statistics of(Rows rows, int columns, int[] picked, float @Nullable [] weights) {
    int width = columns + 1;
    int stride =
        (width + Kernel.BATCH_ALIGNMENT - 1) / Kernel.BATCH_ALIGNMENT * Kernel.BATCH_ALIGNMENT;
    Kernel kernel = Kernels.create(0);
    double[] batch = new double[Math.min(BATCH, picked.length) * stride];
    double[] weighted = weights == null ? batch : new double[batch.length];
    double[] square = new double[stride * stride];
    for (int first = 0; first < picked.length; first += BATCH) {
      int count = Math.min(BATCH, picked.length - first);
      for (int row = 0; row < count; row++) {
        int at = row * stride;
        batch[at] = 1;
        rows.copyRow(picked[first + row], batch, at + 1, columns);
        if (weights != null) {
          double weight = weights[first + row];
          for (int i = at; i < at + width; i++) {
            weighted[i] = weight * batch[i];
          }
        }
      }
      kernel.addProducts(weighted, batch, count, width, stride, square);
    }
    double[] sums = new double[length(columns)];
    for (int i = 0; i < width; i++) {
      System.arraycopy(square, i * stride, sums, i * (i + 1) / 2, i + 1);
    }
    return new Statistics(sums);
  }

  /** Σ x / (n + shrinkage): the mean, drawn towards the origin. */
  public static double[] mean(Statistics statistics, int columns, double shrinkage) {
    double[] mean = new double[columns];
    for (int i = 0; i < columns; i++) {
      mean[i] = statistics.sums()[start(i)] / (statistics.count() + shrinkage);
    }
    return mean;
  }

  /** Σ xxᵀ − Σx·Σxᵀ / (n + shrinkage), as a square matrix. */
  public static double[] scatter(Statistics statistics, int columns, double shrinkage) {
    double[] sums = statistics.sums();
    double[] mean = mean(statistics, columns, shrinkage);
    double[] scatter = new double[columns * columns];
    for (int i = 0; i < columns; i++) {
      int at = start(i);
      for (int j = 0; j <= i; j++) {
        double value = sums[at + 1 + j] - sums[at] * mean[j];
        scatter[i * columns + j] = value;
        scatter[j * columns + i] = value;
      }
    }
    return scatter;
  }

  /** The statistics of the same rows, each moved by one step. */
  public static Statistics moved(Statistics statistics, double[] step) {
    double[] old = statistics.sums();
    double[] sums = old.clone();
    for (int i = 0; i < step.length; i++) {
      int at = start(i);
      sums[at] += old[0] * step[i];
      for (int j = 0; j <= i; j++) {
        sums[at + 1 + j] += sums[at] * step[j] + step[i] * old[start(j)];
      }
    }
    return new Statistics(sums);
  }
}
