package stickbreak.core.internal.latent.features.gaussian;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * The posterior over all allocations of three rows, from formulas that share no code with the
 * product. The effects, offset, noise and mass are integrated out by formula, and τ on a grid.
 */
final class BuffetEnumeration {
  static final double[][] ROWS = {{1.5, -0.5}, {2.25, Double.NaN}, {-1, 1.25}};
  static final BuffetPriors PRIORS = new BuffetPriors(3, 1, 3, 4, 4, 5, 0.5, null);

  /** More features than this hold under a thousandth of the posterior. */
  private static final int MOST = 11;

  /** Allocations of more features than this are told apart by their count alone. */
  private static final int LISTED = 3;

  final Map<Long, Double> posterior = new HashMap<>();
  double meanMass;
  double meanLogEffectVariance;
  private double total;

  BuffetEnumeration() {
    visit(new int[8], 1, 0);
    posterior.replaceAll((code, weight) -> weight / total);
    meanMass /= total;
    meanLogEffectVariance /= total;
  }

  /** {@code counts[h]} is how many features are held by just the rows in the bits of h. */
  static long code(int[] counts) {
    int features = Arrays.stream(counts).sum() - counts[0];
    long code = 0;
    for (int history = 1; history < 8; history++) {
      code = 10 * code + counts[history];
    }
    return features > LISTED ? -features : code;
  }

  private void visit(int[] counts, int history, int features) {
    if (history == 8) {
      weigh(counts, features);
      return;
    }
    for (int count = 0; features + count <= MOST; count++) {
      counts[history] = count;
      visit(counts, history + 1, features + count);
    }
  }

  private void weigh(int[] counts, int features) {
    double massRate = PRIORS.massRate() + 1 + 1 / 2.0 + 1 / 3.0;
    double prior = 1;
    for (int k = 0; k < features; k++) {
      prior *= (PRIORS.massShape() + k) / massRate;
    }
    double[][] together = new double[3][3];
    for (int history = 1; history < 8; history++) {
      for (int twin = 1; twin <= counts[history]; twin++) {
        // (m − 1)! (n − m)! / n!
        prior *= (Integer.bitCount(history) == 2 ? 1 / 6.0 : 1 / 3.0) / twin;
      }
      for (int cell = 0; cell < 9; cell++) {
        together[cell / 3][cell % 3] +=
            counts[history] * (history >> (cell / 3) & 1) * (history >> (cell % 3) & 1);
      }
    }
    double weight = 0;
    for (double logTau = -2.5; logTau < 5; logTau += 0.5) {
      double tau = Math.exp(logTau);
      double term =
          prior
              * Math.exp(-PRIORS.effectShape() * logTau - PRIORS.effectRate() / tau)
              * column(together, tau, 0)
              * column(together, tau, 1);
      weight += term;
      meanLogEffectVariance += term * logTau;
    }
    total += weight;
    meanMass += weight * (PRIORS.massShape() + features) / massRate;
    posterior.merge(code(counts), weight, Double::sum);
  }

  /** The Student-t density of a column's observed cells, up to a constant, by elimination. */
  private static double column(double[][] together, double tau, int column) {
    double[][] scale = new double[3][3];
    double[] cells = new double[3];
    for (int i = 0; i < 3; i++) {
      cells[i] = ROWS[i][column];
      for (int j = 0; j < 3; j++) {
        scale[i][j] = (i == j ? 1 : 0) + PRIORS.offsetVariance() + tau * together[i][j];
      }
    }
    double determinant = 1;
    double shape = PRIORS.noiseShape();
    double rate = PRIORS.noiseRate();
    for (int i = 0; i < 3; i++) {
      if (Double.isNaN(cells[i])) {
        continue;
      }
      determinant *= scale[i][i];
      shape += 0.5;
      rate += cells[i] * cells[i] / scale[i][i] / 2;
      for (int below = i + 1; below < 3; below++) {
        double factor = scale[below][i] / scale[i][i];
        cells[below] -= factor * cells[i];
        for (int j = 0; j < 3; j++) {
          scale[below][j] -= factor * scale[i][j];
        }
      }
    }
    return Math.pow(rate, -shape) / Math.sqrt(determinant);
  }
}
