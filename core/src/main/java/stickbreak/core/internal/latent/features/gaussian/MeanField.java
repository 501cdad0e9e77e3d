package stickbreak.core.internal.latent.features.gaussian;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.runtime.math.Indices;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Vectors;

/**
 * A variational fit to a sample, in which rows hold features independently with some probability.
 * Its score is the ELBO, so a feature must pay for its effects and its holders.
 *
 * @param held by row and feature
 */
record MeanField(Problem problem, double[][] held, FeatureSet features, double score) {
  private static final double FEWEST_HOLDERS = 1.5;

  /** The rows, with NaN in missing cells, and how many each column lacks. */
  record Problem(double[][] rows, double[] missing, BuffetPriors priors) {
    static Problem of(double[][] rows, @Nullable Double fixedMass) {
      double[] missing = new double[rows[0].length];
      for (double[] row : rows) {
        for (int column = 0; column < row.length; column++) {
          missing[column] += Double.isNaN(row[column]) ? 1 : 0;
        }
      }
      return new Problem(rows, missing, BuffetPriors.of(rows.length, fixedMass));
    }

    boolean hasMissing() {
      return Vectors.sum(missing) > 0;
    }
  }

  /** Solves every row afresh under these features. */
  static MeanField of(Problem problem, FeatureSet features) {
    return new MeanField(problem, new double[0][], features, 0).step();
  }

  /** The mode of τ given these effects. */
  static double effectVariance(FeatureSet features, BuffetPriors priors) {
    double strength = 0;
    for (int k = 0; k < features.size(); k++) {
      strength += features.strength(k);
    }
    return (priors.effectRate() + strength / 2)
        / (priors.effectShape() + 1 + features.size() * (features.columns() / 2.0));
  }

  int size() {
    return features.size();
  }

  /** One step of variational EM: the rows, then the parameters. */
  MeanField step() {
    double[][] rows = problem.rows();
    int[] kept =
        Indices.where(
            size(),
            k ->
                Math.min(features.shares()[k], 1 - features.shares()[k]) * (rows.length + 1)
                    >= FEWEST_HOLDERS);
    FeatureSet present = features.select(kept);
    RowOdds odds = new RowOdds(FeatureGram.of(present));
    double[][] next = new double[rows.length][kept.length];
    double entropy = 0;
    for (int row = 0; row < rows.length; row++) {
      odds.load(rows[row]);
      if (held.length == 0) {
        odds.ascend();
      } else {
        for (int k = 0; k < kept.length; k++) {
          odds.set(k, held[row][kept[k]]);
        }
      }
      for (int k = 0; k < kept.length; k++) {
        double p = RowOdds.logistic(odds.odds(k));
        entropy -= p > 0 && p < 1 ? p * odds.odds(k) + Logs.log(1 - p) : 0;
        odds.set(k, p);
        next[row][k] = p;
      }
    }
    return regress(next, entropy, (row, column) -> mean(present, next[row], column));
  }

  /** The parameters that suit other holders. It has no score until it has taken a step. */
  MeanField with(double[][] proposed) {
    MeanField fit = regress(proposed, 0, (row, column) -> mean(features, held[row], column));
    return new MeanField(problem, proposed, fit.features, Double.NEGATIVE_INFINITY);
  }

  private MeanField regress(double[][] holding, double entropy, FeatureStatistics.Filler filler) {
    double[][] rows = problem.rows();
    CrossProducts sums = CrossProducts.empty(holding[0].length, features.columns());
    double[] filled = new double[features.columns()];
    boolean fills = problem.hasMissing();
    for (int row = 0; row < rows.length; row++) {
      for (int column = 0; fills && column < filled.length; column++) {
        filled[column] =
            Double.isNaN(rows[row][column]) ? filler.fill(row, column) : rows[row][column];
      }
      sums.add(fills ? filled : rows[row], holding[row]);
    }
    BuffetPriors priors = problem.priors();
    double variance = effectVariance(features, priors);
    EffectPosterior posterior = new EffectPosterior(sums, priors, variance, problem.missing());
    return new MeanField(
        problem,
        holding,
        posterior.centre(),
        posterior.logJoint(priors.firstMass()) + priors.logEffectPrior(variance) + entropy);
  }

  private static double mean(FeatureSet features, double[] held, int column) {
    double mean = features.offset()[column];
    for (int k = 0; k < held.length; k++) {
      mean += held[k] * features.effects()[k][column];
    }
    return mean;
  }

  /** What the features leave of each row, in units of the noise; 0 in missing cells. */
  double[][] residuals() {
    double[] deviations = Arrays.stream(features.noise()).map(Math::sqrt).toArray();
    double[][] residuals = new double[held.length][];
    for (int row = 0; row < held.length; row++) {
      double[] left = Vectors.plus(problem.rows()[row], -1, features.offset());
      for (int k = 0; k < size(); k++) {
        if (held[row][k] > 0) {
          Vectors.add(left, -held[row][k], features.effects()[k]);
        }
      }
      for (int column = 0; column < left.length; column++) {
        left[column] = Double.isNaN(left[column]) ? 0 : left[column] / deviations[column];
      }
      residuals[row] = left;
    }
    return residuals;
  }
}
