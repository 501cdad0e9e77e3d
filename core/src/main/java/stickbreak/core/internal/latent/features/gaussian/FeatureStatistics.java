package stickbreak.core.internal.latent.features.gaussian;

import java.io.Serializable;
import java.util.Arrays;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.math.Indices;

/**
 * What the shards tell the driver after a round.
 *
 * @param founders by feature, the lowest of the next round's ranks among its holders outside that
 *     round's opener
 */
record FeatureStatistics(CrossProducts sums, long[] founders) implements Serializable {
  static final long NO_FOUNDER = Long.MAX_VALUE;

  /** Draws a missing cell. */
  interface Filler {
    double fill(int row, int column);
  }

  static FeatureStatistics of(Rows rows, long[] masks, Filler filler, RoundChoices next) {
    long used = 0;
    for (long mask : masks) {
      used |= mask;
    }
    double[] held = new double[Long.SIZE - Long.numberOfLeadingZeros(used)];
    CrossProducts sums = CrossProducts.empty(held.length, rows.columns());
    long[] founders = new long[held.length];
    Arrays.fill(founders, NO_FOUNDER);
    double[] cells = new double[rows.columns()];
    for (int row = 0; row < masks.length; row++) {
      rows.copyRow(row, cells, 0);
      for (int column = 0; column < cells.length; column++) {
        if (Double.isNaN(cells[column])) {
          cells[column] = filler.fill(row, column);
        }
      }
      long rank = rows.shard() == next.opener() ? NO_FOUNDER : next.rank(rows.id(row));
      for (int k = 0; k < held.length; k++) {
        held[k] = (double) (masks[row] >>> k & 1);
        if (rank < founders[k] && held[k] > 0) {
          founders[k] = rank;
        }
      }
      sums.add(cells, held);
    }
    return new FeatureStatistics(sums, founders);
  }

  FeatureStatistics plus(FeatureStatistics other) {
    long[] lowest = new long[Math.max(founders.length, other.founders.length)];
    Arrays.setAll(lowest, k -> Math.min(founder(k), other.founder(k)));
    return new FeatureStatistics(sums.plus(other.sums), lowest);
  }

  private long founder(int feature) {
    return feature < founders.length ? founders[feature] : NO_FOUNDER;
  }

  /** The features that some row holds. */
  int[] occupied() {
    return Indices.where(founders.length, k -> sums.holders(k) > 0);
  }

  /** The mask of the features that have a founder. */
  long shared() {
    long mask = 0;
    for (int k = 0; k < founders.length; k++) {
      mask |= founders[k] == NO_FOUNDER ? 0 : 1L << k;
    }
    return mask;
  }
}
