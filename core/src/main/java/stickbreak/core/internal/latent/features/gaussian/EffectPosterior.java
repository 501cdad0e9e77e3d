package stickbreak.core.internal.latent.features.gaussian;

import java.util.Arrays;
import stickbreak.core.internal.runtime.math.Cholesky;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.math.Vectors;

/**
 * The normal-inverse-gamma posterior of the offset, the effects and the noise, given who holds
 * what. A feature that no row holds keeps its prior, and leaves the evidence as it is.
 */
final class EffectPosterior {
  private final CrossProducts sums;
  private final int terms;
  private final double[] inverseFactor;
  private final double[][] means;
  private final double[] shapes;
  private final double[] rates;
  private final double logVolume;

  EffectPosterior(CrossProducts sums, BuffetPriors priors, double effectVariance) {
    this(sums, priors, effectVariance, new double[sums.squares().length]);
  }

  /** Takes {@code guessed} cells of each column as filled with their means: they show no noise. */
  EffectPosterior(
      CrossProducts sums, BuffetPriors priors, double effectVariance, double[] guessed) {
    this.sums = sums;
    terms = sums.features() + 1;
    int columns = guessed.length;
    double[] precision = new double[terms * terms];
    for (int k = 0; k < terms; k++) {
      for (int j = 0; j <= k; j++) {
        precision[k * terms + j] = sums.gram()[k][j];
        precision[j * terms + k] = sums.gram()[k][j];
      }
      precision[k * terms + k] += 1 / (k == 0 ? priors.offsetVariance() : effectVariance);
    }
    Cholesky factor = Cholesky.of(precision, terms);
    inverseFactor = factor.inverseFactor();
    logVolume =
        -columns * (factor.logDeterminant() + sums.features() * Logs.log(effectVariance)) / 2;
    means = new double[terms][columns];
    double[] unexplained = sums.squares().clone();
    for (int k = 0; k < terms; k++) {
      double[] whitened = new double[columns];
      for (int j = 0; j <= k; j++) {
        Vectors.add(whitened, inverseFactor[k * terms + j], sums.cross()[j]);
      }
      for (int column = 0; column < columns; column++) {
        unexplained[column] -= whitened[column] * whitened[column];
      }
      spread(k, whitened, means);
    }
    shapes = new double[columns];
    rates = new double[columns];
    for (int column = 0; column < columns; column++) {
      shapes[column] = priors.noiseShape() + (sums.rows() - guessed[column]) / 2;
      rates[column] = priors.noiseRate() + Math.max(0, unexplained[column]) / 2;
    }
  }

  /** Adds one term's part of L⁻ᵀ·whitened. */
  private void spread(int term, double[] whitened, double[][] into) {
    for (int j = 0; j <= term; j++) {
      Vectors.add(into[j], inverseFactor[term * terms + j], whitened);
    }
  }

  /**
   * The log probability of the cells and of who holds what, up to terms in n and the mass alone.
   */
  double logJoint(double mass) {
    double sum = logVolume;
    for (int column = 0; column < rates.length; column++) {
      sum -= shapes[column] * Logs.log(rates[column]);
    }
    for (int k = 0; k < sums.features(); k++) {
      if (sums.holders(k) > 0) {
        sum += BuffetPriors.logFeaturePrior(mass, sums.holders(k), sums.rows());
      }
    }
    return sum;
  }

  FeatureSet centre() {
    double[] noise = new double[rates.length];
    Arrays.setAll(noise, column -> rates[column] / shapes[column]);
    double[] shares = new double[terms - 1];
    Arrays.setAll(shares, k -> sums.holders(k) / (sums.rows() + 1));
    return new FeatureSet(means[0], Arrays.copyOfRange(means, 1, terms), noise, shares);
  }

  FeatureSet draw(Rng rng) {
    double[] noise = new double[rates.length];
    Arrays.setAll(noise, column -> rates[column] / Logs.exp(rng.logGamma(shapes[column])));
    double[][] drawn = Arrays.stream(means).map(double[]::clone).toArray(double[][]::new);
    double[] whitened = new double[noise.length];
    for (int k = 0; k < terms; k++) {
      Arrays.setAll(whitened, column -> Math.sqrt(noise[column]) * rng.normal());
      spread(k, whitened, drawn);
    }
    double[] shares = new double[terms - 1];
    for (int k = 0; k < shares.length; k++) {
      double holders = sums.holders(k);
      if (holders > 0) {
        shares[k] =
            1 / (1 + Logs.exp(rng.logGamma(sums.rows() - holders + 1) - rng.logGamma(holders)));
      }
    }
    return new FeatureSet(drawn[0], Arrays.copyOfRange(drawn, 1, terms), noise, shares);
  }
}
