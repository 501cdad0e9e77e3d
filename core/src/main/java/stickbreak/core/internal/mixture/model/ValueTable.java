package stickbreak.core.internal.mixture.model;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import stickbreak.core.internal.bayes.family.Density;
import stickbreak.core.internal.bayes.family.product.CategoricalCell;
import stickbreak.core.internal.bayes.family.product.Cell;
import stickbreak.core.internal.bayes.family.product.NormalCell;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.math.Weights;

/**
 * The predictive of one cell or one word as a table, from which to draw and to take moments.
 *
 * @param first the least value, which the others follow by {@code step}
 * @param logs the log density at each value
 * @param cumulative the share of the mass up to each value
 */
public record ValueTable(double first, double step, double[] logs, double[] cumulative) {
  private static final int MOST_COUNTS = 1_024;
  private static final int NORMAL_STEPS = 200;

  /** In standard deviations. */
  private static final double REACH = 15;

  public static ValueTable of(Cell cell, double[] sums) {
    Cell.LogDensity density = cell.predictive(sums);
    if (cell instanceof CategoricalCell) {
      return of(0, 1, cell.width(), density::at);
    }
    if (cell instanceof NormalCell) {
      double centre = cell.place(sums)[0];
      double reach = REACH * Logs.exp(-density.at(centre)) / Math.sqrt(2 * Math.PI);
      return of(centre - reach, reach / NORMAL_STEPS, 2 * NORMAL_STEPS + 1, density::at);
    }
    double reach = REACH * Math.sqrt(cell.variance(sums) + cell.mean(sums) + 1);
    double first = Math.floor(Math.max(0, cell.mean(sums) - reach));
    double span = cell.mean(sums) + reach - first;
    double step = Math.ceil(span / MOST_COUNTS);
    return of(first, step, (int) (span / step) + 1, density::at);
  }

  /** Of a row's first word, under the density of encoded rows with this many cells. */
  public static ValueTable ofWords(Density density, int cells, int words) {
    double[] row = new double[cells + 2];
    Arrays.fill(row, Double.NaN);
    row[cells + 1] = 1;
    return of(
        0,
        1,
        words,
        word -> {
          row[cells] = word;
          return density.logObserved(row, Double.NEGATIVE_INFINITY);
        });
  }

  private static ValueTable of(double first, double step, int size, DoubleUnaryOperator density) {
    double[] logs = new double[size];
    Arrays.setAll(logs, at -> density.applyAsDouble(first + at * step));
    double[] cumulative = logs.clone();
    Weights.normaliseLogs(cumulative, size);
    for (int at = 1; at < size; at++) {
      cumulative[at] += cumulative[at - 1];
    }
    return new ValueTable(first, step, logs, cumulative);
  }

  double draw(Rng rng) {
    int found = Arrays.binarySearch(cumulative, rng.uniform());
    return first + step * Math.min(logs.length - 1, found < 0 ? -found - 1 : found);
  }

  public SmoothedMixture.Surprisal surprisal() {
    double peak = logs[Weights.largest(logs)];
    double mean = 0;
    double squares = 0;
    for (int at = 0; at < logs.length; at++) {
      double chance = cumulative[at] - (at == 0 ? 0 : cumulative[at - 1]);
      if (chance > 0) {
        mean += chance * (peak - logs[at]);
        squares += chance * (peak - logs[at]) * (peak - logs[at]);
      }
    }
    return new SmoothedMixture.Surprisal(-peak, mean, Math.max(0, squares - mean * mean));
  }
}
