package stickbreak.core.internal.bayes.family.product;

import static stickbreak.core.internal.runtime.data.Rows.TILE;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.bayes.family.Density;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.kernel.Kernel;
import stickbreak.core.internal.runtime.math.Rng;

/**
 * The parts' densities multiplied. What follows a Gaussian part is a probability, so a row that the
 * Gaussian puts out of reach stays there.
 */
record ProductDensity(
    @Nullable Density gaussian,
    int firstCell,
    Cell.LogDensity[] cells,
    Multinomial.@Nullable LogDensity words)
    implements Density {
  @Override
  public boolean logDensities(
      Kernel kernel,
      float logWeight,
      Rows rows,
      int tile,
      float[] best,
      float cutoff,
      float[] terms) {
    if (gaussian == null) {
      Arrays.fill(terms, logWeight);
    } else if (!gaussian.logDensities(kernel, logWeight, rows, tile, best, cutoff, terms)) {
      return false;
    }
    double[] sums = new double[TILE];
    for (int cell = 0; cell < cells.length; cell++) {
      cells[cell].addTo(rows.values(), rows.tileStart(tile) + (firstCell + cell) * TILE, sums);
    }
    for (int lane = 0, size = rows.sizeOf(tile); lane < TILE; lane++) {
      double sum = terms[lane] + sums[lane];
      if (words != null && lane < size && sum > Double.NEGATIVE_INFINITY) {
        sum += words.of(rows.words(), tile * TILE + lane, (double) best[lane] - cutoff - sum);
      }
      terms[lane] = lane < size ? (float) sum : terms[size - 1];
    }
    return kernel.reaching(terms, cutoff, best) != 0;
  }

  @Override
  public double logObserved(double[] row, double floor) {
    double sum = gaussian == null ? 0 : gaussian.logObserved(row, floor);
    if (sum == Double.NEGATIVE_INFINITY) {
      return sum;
    }
    for (int cell = 0; cell < cells.length; cell++) {
      double value = row[firstCell + cell];
      sum += Double.isNaN(value) ? 0 : cells[cell].at(value);
    }
    return words == null ? sum : sum + words.of(row, firstCell + cells.length, floor - sum);
  }

  @Override
  public void fill(double[] row, Rng rng) {
    if (gaussian != null) {
      gaussian.fill(row, rng);
    }
  }
}
