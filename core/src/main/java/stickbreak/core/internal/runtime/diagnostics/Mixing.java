package stickbreak.core.internal.runtime.diagnostics;

import java.io.Serializable;
import java.util.Arrays;
import org.apache.commons.numbers.gamma.InverseErf;
import stickbreak.core.internal.runtime.math.Vectors;

/**
 * How well chains mixed in one quantity, after Vehtari, Gelman, Simpson, Carpenter and Bürkner
 * (2021).
 *
 * @param rHat the larger of the rank-normalised split R-hat and its folded form
 * @param effectiveSamples the bulk effective sample size, over all chains
 */
public record Mixing(double rHat, double effectiveSamples) implements Serializable {
  /** Each half of a chain needs a variance. */
  public static final int LEAST_ROUNDS = 8;

  /** Stands for chains that are each constant and disagree; JSON has no infinity. */
  private static final double WORST_R_HAT = 1e6;

  public static Mixing of(double[][] chains) {
    int half = chains[0].length / 2;
    double[] pooled = new double[2 * half * chains.length];
    for (int chain = 0; chain < chains.length; chain++) {
      System.arraycopy(
          chains[chain], chains[chain].length - 2 * half, pooled, 2 * half * chain, 2 * half);
    }
    double[] sorted = pooled.clone();
    Arrays.sort(sorted);
    double tie = 1e-6 + 1e-12 * Math.abs(sorted[0]);
    if (sorted[sorted.length - 1] - sorted[0] <= tie) {
      return new Mixing(1, pooled.length);
    }
    double median = (sorted[sorted.length / 2 - 1] + sorted[sorted.length / 2]) / 2;
    Halves bulk = new Halves(normalScores(pooled, tie), half);
    Halves tails =
        new Halves(
            normalScores(
                Arrays.stream(pooled).map(value -> Math.abs(value - median)).toArray(), tie),
            half);
    return new Mixing(Math.max(bulk.rHat(), tails.rHat()), bulk.effectiveSamples());
  }

  /**
   * Φ⁻¹((rank − 3/8)/(S + 1/4)), with tied values at their mean rank. Values within {@code tie}
   * differ only by rounding.
   */
  private static double[] normalScores(double[] values, double tie) {
    int[] order = Vectors.order(values.length, index -> values[index]);
    double[] scores = new double[values.length];
    for (int from = 0, to = 0; from < order.length; from = to) {
      while (to < order.length && values[order[to]] - values[order[from]] <= tie) {
        to++;
      }
      double share = ((from + to + 1) / 2.0 - 0.375) / (values.length + 0.25);
      double score = Math.sqrt(2) * InverseErf.value(2 * share - 1);
      for (int at = from; at < to; at++) {
        scores[order[at]] = score;
      }
    }
    return scores;
  }

  /** Half chains of one length, end to end, each less its mean. */
  private static final class Halves {
    /** Bounds the work; a chain still correlated at this lag is overrated. */
    private static final int LONGEST_LAG = 5_000;

    private final double[] centred;
    private final int length;
    private final double within;
    private final double total;

    Halves(double[] values, int length) {
      this.length = length;
      centred = values;
      double[] means = new double[values.length / length];
      Arrays.setAll(
          means,
          half ->
              Arrays.stream(values, half * length, (half + 1) * length).average().orElseThrow());
      Arrays.setAll(centred, index -> values[index] - means[index / length]);
      double mean = Arrays.stream(means).average().orElseThrow();
      within = autocovariance(0) * length / (length - 1);
      total =
          autocovariance(0)
              + Arrays.stream(means).map(each -> (each - mean) * (each - mean)).sum()
                  / (means.length - 1);
    }

    private double autocovariance(int lag) {
      double sum = 0;
      for (int start = 0; start < centred.length; start += length) {
        for (int at = start + lag; at < start + length; at++) {
          sum += centred[at] * centred[at - lag];
        }
      }
      return sum / centred.length;
    }

    double rHat() {
      return total < 1e-20 ? 1 : Math.min(WORST_R_HAT, Math.sqrt(total / within));
    }

    /** Geyer's initial monotone sequence. */
    double effectiveSamples() {
      double time = -1;
      double ceiling = Double.POSITIVE_INFINITY;
      for (int lag = 0; lag + 1 < Math.min(length, LONGEST_LAG); lag += 2) {
        ceiling = Math.min(ceiling, (lag == 0 ? 1 : correlation(lag)) + correlation(lag + 1));
        if (ceiling <= 0) {
          break;
        }
        time += 2 * ceiling;
      }
      return centred.length / Math.max(time, 1 / Math.log10(centred.length));
    }

    private double correlation(int lag) {
      return 1 - (within - autocovariance(lag)) / total;
    }
  }
}
