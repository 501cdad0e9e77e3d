package stickbreak.core.internal.bayes.family;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.runtime.data.Rows;

/**
 * A likelihood with its prior, on encoded rows. Immutable. One row is an array of its {@link
 * #columns} cells, followed by a word and its count for each word that it has.
 */
public interface Family extends Serializable {
  int columns();

  /** The statistics of no rows. */
  Statistics empty();

  /** The statistics of one row. */
  Statistics of(double[] row);

  /** The sums over the picked rows, each times its factor, or once if there are none. */
  Statistics sum(Rows rows, int[] picked, float @Nullable [] factors);

  Posterior posterior(Statistics statistics);

  /** The prior of each of its parts. */
  List<StoredPrior> stored();

  /** What the rows themselves show, with no prior. */
  ColumnMoments describe(Statistics statistics);

  /** Roughly the multiply-adds that a posterior and a draw from it take. */
  default double algebra() {
    return Math.pow(columns(), 3);
  }

  /**
   * The statistics of the picked rows, each counted by the given weight or else by its own. A
   * negative weight takes a row out.
   */
  default Statistics of(Rows rows, int[] picked, float @Nullable [] weights) {
    if (!rows.isWeighted()) {
      return sum(rows, picked, weights);
    }
    float[] factors = new float[picked.length];
    double count = 0;
    for (int index = 0; index < picked.length; index++) {
      factors[index] = weights == null ? rows.weight(picked[index]) : weights[index];
      count += factors[index] / (double) rows.weight(picked[index]);
    }
    return sum(rows, picked, factors).withRows(count);
  }

  /** The statistics of one row, by its weight. */
  default Statistics of(Rows rows, int row) {
    Statistics once = of(rows.row(row));
    return rows.isWeighted() ? once.times(rows.weight(row)).withRows(1) : once;
  }

  /** The statistics of a component's shares of some rows, in a variational update of it. */
  default Statistics refit(Posterior component, Rows rows, int[] picked, float[] shares) {
    return of(rows, picked, shares);
  }

  /** The predictive of one of a component's own rows, given the others. */
  default double logPredictiveWithout(Posterior component, Rows rows, int row) {
    return rows.isWeighted()
        ? posterior(component.statistics().minus(of(rows, row))).logPredictive(rows.row(row))
        : component.logPredictiveWithout(rows.row(row));
  }

  /** A sample's statistics, made to stand for a table this many times as large. */
  default Statistics extrapolate(Statistics sample, double factor) {
    return sample.times(factor);
  }

  default Density priorPredictive() {
    return posterior(empty()).predictive();
  }
}
