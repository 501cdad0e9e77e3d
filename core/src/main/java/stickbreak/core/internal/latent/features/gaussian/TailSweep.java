package stickbreak.core.internal.latent.features.gaussian;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.math.Vectors;

/**
 * The opener's collapsed sweep over the features that no other shard holds, with births. It works
 * on what the shared features leave of each row, in units of the noise, and keeps the posterior of
 * the tail's effects by rank-one updates.
 */
final class TailSweep {
  private final BuffetRound round;
  private final Rows rows;
  private final long[] masks;
  private final Rng rng;
  private final double[] deviations;
  private final double birthRate;
  private final double noBirth;

  /** Of the rows that hold a feature of the tail, with drawn values in the missing cells. */
  private final Map<Integer, double[]> residuals = new HashMap<>();

  private final int[] holders = new int[FeatureSet.MOST];
  private final double[][] means = new double[FeatureSet.MOST][];
  private final double[][] covariance = new double[FeatureSet.MOST][];
  private long open;
  private int[] order = new int[0];

  // Of the row in hand: its residual, that less the tail's mean, and covariance × mask.
  private final double[] residual;
  private final double[] error;
  private final double[] leverage = new double[FeatureSet.MOST];
  private int observed;

  TailSweep(BuffetRound round, Rows rows, long[] masks, Rng rng) {
    this.round = round;
    this.rows = rows;
    this.masks = masks;
    this.rng = rng;
    deviations = Arrays.stream(round.features().noise()).map(Math::sqrt).toArray();
    birthRate = round.mass() / round.total();
    noBirth = Logs.exp(-birthRate);
    residual = new double[rows.columns()];
    error = new double[rows.columns()];
  }

  /**
   * Changes the masks in place, and returns the residuals of the rows that hold some of the tail.
   */
  Map<Integer, double[]> run() {
    for (int row = 0; row < masks.length; row++) {
      long tail = masks[row] & ~round.shared();
      if (tail != 0) {
        enter(row, tail);
      }
    }
    for (int row = 0; row < masks.length; row++) {
      int births = births();
      if (open != 0 || births > 0) {
        visit(row, births);
      }
    }
    return residuals;
  }

  /** Missing cells are drawn under the driver's effects, which are forgotten from then on. */
  private void enter(int row, long tail) {
    load(row);
    FeatureSet features = round.features();
    double[] whole = residual.clone();
    for (int column = 0; column < whole.length; column++) {
      if (Double.isNaN(whole[column])) {
        whole[column] =
            (features.mean(tail, column) - features.offset()[column]) / deviations[column]
                + rng.normal();
      }
    }
    for (long rest = tail & ~open; rest != 0; rest &= rest - 1) {
      openFeature(Long.numberOfTrailingZeros(rest));
    }
    residuals.put(row, whole);
    update(tail, whole, 1);
  }

  private void visit(int row, int births) {
    long tail = masks[row] & ~round.shared();
    double[] whole = tail == 0 ? null : residuals.remove(row);
    int own = 0;
    if (whole != null) {
      update(tail, whole, -1);
      for (long rest = tail; rest != 0; rest &= rest - 1) {
        if (holders[Long.numberOfTrailingZeros(rest)] == 0) {
          open &= ~Long.lowestOneBit(rest);
          own++;
        }
      }
      tail &= open;
    }
    load(row);
    tail = scan(tail, own);
    double spread = 1 + predict(tail, residual);
    // The row's own features are proposed from their prior, so the likelihoods alone decide.
    if (births != own && births <= Long.bitCount(~(open | round.shared()))) {
      double squares = squares(error, 0, error);
      double gain = logLikelihood(squares, spread, births) - logLikelihood(squares, spread, own);
      own = Logs.log(rng.uniform()) < gain ? births : own;
    }
    for (int born = 0; born < own; born++) {
      int free = Long.numberOfTrailingZeros(~(open | round.shared()));
      openFeature(free);
      tail |= 1L << free;
    }
    masks[row] = (masks[row] & round.shared()) | tail;
    if (tail != 0) {
      keep(
          row,
          tail,
          whole == null ? new double[residual.length] : whole,
          spread + own * round.effectVariance());
    }
  }

  /** Gibbs steps, in random order, on the features that other rows hold. */
  private long scan(long before, int own) {
    long tail = before;
    double spread = 1 + predict(tail, residual);
    double present = logLikelihood(squares(error, 0, error), spread, own);
    if (order.length != Long.bitCount(open)) {
      order = new int[Long.bitCount(open)];
    }
    long rest = open;
    for (int at = 0; rest != 0; at++, rest &= rest - 1) {
      int other = rng.below(at + 1);
      order[at] = order[other];
      order[other] = Long.numberOfTrailingZeros(rest);
    }
    for (int k : order) {
      int sign = FeatureMasks.holds(tail, k) ? -1 : 1;
      double flippedSpread = spread + 2 * sign * leverage[k] + covariance[k][k];
      double flipped = logLikelihood(squares(error, -sign, means[k]), flippedSpread, own);
      if (BuffetRound.accepts(
          flipped - present + sign * Logs.log(holders[k] / (round.total() - holders[k])), rng)) {
        tail ^= 1L << k;
        spread = flippedSpread;
        present = flipped;
        Vectors.add(error, -sign, means[k]);
        Vectors.add(leverage, sign, covariance[k]);
      }
    }
    return tail;
  }

  private void keep(int row, long tail, double[] whole, double spread) {
    for (int column = 0; column < whole.length; column++) {
      whole[column] = residual[column];
      if (Double.isNaN(whole[column])) {
        whole[column] = Math.sqrt(spread) * rng.normal();
        for (long rest = tail; rest != 0; rest &= rest - 1) {
          whole[column] += means[Long.numberOfTrailingZeros(rest)][column];
        }
      }
    }
    residuals.put(row, whole);
    update(tail, whole, 1);
  }

  private void load(int row) {
    rows.copyRow(row, residual, 0);
    Vectors.add(residual, -1, round.features().offset());
    for (long rest = masks[row] & round.shared(); rest != 0; rest &= rest - 1) {
      Vectors.add(residual, -1, round.features().effects()[Long.numberOfTrailingZeros(rest)]);
    }
    observed = 0;
    for (int column = 0; column < residual.length; column++) {
      residual[column] /= deviations[column];
      observed += Double.isNaN(residual[column]) ? 0 : 1;
    }
  }

  /** Sets the error and the leverage, and returns the variance of the mask's summed effects. */
  private double predict(long tail, double[] cells) {
    System.arraycopy(cells, 0, error, 0, error.length);
    Arrays.fill(leverage, 0);
    for (long rest = tail; rest != 0; rest &= rest - 1) {
      Vectors.add(error, -1, means[Long.numberOfTrailingZeros(rest)]);
      Vectors.add(leverage, 1, covariance[Long.numberOfTrailingZeros(rest)]);
    }
    double variance = 0;
    for (long rest = tail; rest != 0; rest &= rest - 1) {
      variance += leverage[Long.numberOfTrailingZeros(rest)];
    }
    return variance;
  }

  /** Adds a row to the posterior, or with a sign of −1 takes it out (Sherman and Morrison). */
  private void update(long tail, double[] whole, int sign) {
    double step = sign / (1 + sign * predict(tail, whole));
    for (long rest = open; rest != 0; rest &= rest - 1) {
      int k = Long.numberOfTrailingZeros(rest);
      Vectors.add(means[k], step * leverage[k], error);
      Vectors.add(covariance[k], -step * leverage[k], leverage);
      holders[k] += FeatureMasks.holds(tail, k) ? sign : 0;
    }
  }

  private void openFeature(int feature) {
    for (long rest = open; rest != 0; rest &= rest - 1) {
      covariance[Long.numberOfTrailingZeros(rest)][feature] = 0;
    }
    means[feature] = new double[residual.length];
    covariance[feature] = new double[FeatureSet.MOST];
    covariance[feature][feature] = round.effectVariance();
    open |= 1L << feature;
  }

  /** The squared length of first + factor × second, over the cells that are not missing. */
  private static double squares(double[] first, double factor, double[] second) {
    double sum = 0;
    for (int column = 0; column < first.length; column++) {
      double cell = first[column] + factor * second[column];
      sum += Double.isNaN(cell) ? 0 : cell * cell;
    }
    return sum;
  }

  private double logLikelihood(double squares, double spread, int own) {
    double variance = spread + own * round.effectVariance();
    return -(observed * Logs.log(variance) + squares / variance) / 2;
  }

  /** Poisson by inversion. A count that no mask could hold is cut short. */
  private int births() {
    int count = 0;
    double term = noBirth;
    for (double left = rng.uniform() - term; left > 0 && count <= FeatureSet.MOST; left -= term) {
      term *= birthRate / ++count;
    }
    return count;
  }
}
