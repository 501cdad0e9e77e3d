package stickbreak.core.internal.latent.features.gaussian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import stickbreak.core.internal.runtime.math.Indices;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.math.Vectors;

/** The search's proposals. Each gives new probabilities by row and feature. */
final class FeatureMoves {
  static final int BIRTH_STEPS = 8;

  private FeatureMoves() {}

  /** Adds a feature grown from one badly fitted row, and at first from a share of rows like it. */
  static double[][] birth(MeanField fit, double share, Rng rng) {
    double[][] residuals = fit.residuals();
    int rows = residuals.length;
    double[] seed = residuals[rng.below(rows)];
    for (int tries = 0; tries < 2 / share; tries++) {
      double[] other = residuals[rng.below(rows)];
      seed = Vectors.dot(other, other) > Vectors.dot(seed, seed) ? other : seed;
    }
    double[] likeness = new double[rows];
    RowOdds.project(residuals, seed, likeness);
    double[] sorted = likeness.clone();
    Arrays.sort(sorted);
    double least = sorted[Math.max(0, rows - 3 - (int) (share * rows))];
    double[] held = Arrays.stream(likeness).map(value -> value >= least ? 1 : 0).toArray();
    for (int step = 0; step < BIRTH_STEPS; step++) {
      separate(residuals, held);
    }
    double[][] proposed = new double[rows][];
    for (int row = 0; row < rows; row++) {
      proposed[row] = Arrays.copyOf(fit.held()[row], fit.size() + 1);
      proposed[row][fit.size()] = held[row];
    }
    return proposed;
  }

  /** A step of EM for two unit normals, fitted to residuals whose mean is 0. */
  private static void separate(double[][] residuals, double[] held) {
    double holders = Vectors.sum(held);
    double others = held.length - holders;
    if (holders < 1 || others < 1) {
      return;
    }
    double[] effects = new double[residuals[0].length];
    for (int row = 0; row < held.length; row++) {
      if (held[row] > 0) {
        Vectors.add(effects, held[row] * (1 / holders + 1 / others), residuals[row]);
      }
    }
    double bias =
        Logs.log(holders / others) - Vectors.dot(effects, effects) * (0.5 - holders / held.length);
    RowOdds.project(residuals, effects, held);
    Arrays.setAll(held, row -> RowOdds.logistic(bias + held[row]));
  }

  /**
   * Removes a feature. If it is near a sum or difference of others, they take over its rows, so
   * this also merges twins.
   */
  static double[][] deletion(MeanField fit, int feature) {
    int[] others = Indices.where(fit.size(), k -> k != feature);
    double[] weights = fit.features().select(others).coordinates(fit.features().effects()[feature]);
    double[][] held = fit.held();
    double[][] proposed = keeping(fit, others);
    for (int at = 0; at < others.length; at++) {
      if (Math.abs(weights[at]) > 0.5) {
        shift(proposed, at, Math.signum(weights[at]), held, feature);
      }
    }
    return proposed;
  }

  /** These features alone. */
  static double[][] keeping(MeanField fit, int[] kept) {
    double[][] proposed = new double[fit.held().length][kept.length];
    for (int row = 0; row < proposed.length; row++) {
      for (int at = 0; at < kept.length; at++) {
        proposed[row][at] = fit.held()[row][kept[at]];
      }
    }
    return proposed;
  }

  /** Whether what the others cannot imitate of a feature is worth many times its cost. */
  static boolean isIndispensable(MeanField fit, int feature) {
    FeatureSet features = fit.features();
    double share = Math.min(features.shares()[feature], 1 - features.shares()[feature]);
    double gain =
        share * fit.held().length * (features.ownStrength(feature) / 8 + Logs.log(share) - 1);
    return gain > features.columns() * Logs.log(fit.held().length);
  }

  /** Replaces the source's effects by their difference (sign 1) or sum (−1) with the target's. */
  static double[][] shear(MeanField fit, int target, double sign, int source) {
    double[][] proposed = Arrays.stream(fit.held()).map(double[]::clone).toArray(double[][]::new);
    shift(proposed, target, sign, fit.held(), source);
    return proposed;
  }

  /**
   * Adds ± the source's holders to the target's. That gives three levels, of which the rarer end is
   * folded into the middle; which end it is decides between a feature and its complement.
   */
  private static void shift(
      double[][] proposed, int target, double sign, double[][] held, int source) {
    double middle = sign > 0 ? 1 : 0;
    double lean = 0;
    for (int row = 0; row < held.length; row++) {
      proposed[row][target] += sign * held[row][source] - middle;
      lean += proposed[row][target];
    }
    for (double[] row : proposed) {
      row[target] = Math.max(0, Math.min(1, row[target] + (lean < 0 ? 1 : 0)));
    }
  }

  /** Two features, and the correlation of holding them. */
  record Pair(int first, int second, double correlation) {}

  /** The pairs that are held together or apart beyond chance, strongest first. */
  static List<Pair> entangled(MeanField fit) {
    CrossProducts sums = CrossProducts.empty(fit.size(), 0);
    double[] noCells = new double[0];
    for (double[] row : fit.held()) {
      sums.add(noCells, row);
    }
    double rows = sums.rows();
    List<Pair> pairs = new ArrayList<>();
    for (int k = 0; k < fit.size(); k++) {
      for (int j = 0; j < k; j++) {
        double p = sums.holders(k) / rows;
        double q = sums.holders(j) / rows;
        double correlation =
            (sums.gram()[k + 1][j + 1] / rows - p * q) / Math.sqrt(p * (1 - p) * q * (1 - q));
        if (Math.abs(correlation) > Math.min(0.3, 3 / Math.sqrt(rows))) {
          pairs.add(new Pair(k, j, correlation));
        }
      }
    }
    pairs.sort(Comparator.comparingDouble(pair -> -Math.abs(pair.correlation())));
    return pairs.subList(0, Math.min(pairs.size(), fit.size()));
  }
}
