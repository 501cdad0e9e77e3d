package stickbreak.core.internal.latent.features.gaussian;

import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.runtime.math.Logs;

/**
 * The priors, in standardised units. A column's noise variance σ² is inverse gamma. An effect is
 * normal with variance τσ², where τ is inverse gamma. The mass is gamma unless it is fixed.
 *
 * @param offsetVariance the offset's variance as a multiple of σ²
 */
record BuffetPriors(
    double noiseShape,
    double noiseRate,
    double effectShape,
    double effectRate,
    double massShape,
    double massRate,
    double offsetVariance,
    @Nullable Double fixedMass) {
  /** Of a column's variance. Without it a column of few values would have no noise at all. */
  private static final double LEAST_NOISE = 1e-4;

  static BuffetPriors of(long rows, @Nullable Double fixedMass) {
    return new BuffetPriors(
        1, 0.05 + LEAST_NOISE * rows / 2, 2, 1, 1, 1, 1 / LEAST_NOISE, fixedMass);
  }

  double firstMass() {
    return fixedMass == null ? massShape / massRate : fixedMass;
  }

  /** The log density of τ, up to a constant. */
  double logEffectPrior(double effectVariance) {
    return -(effectShape + 1) * Logs.log(effectVariance) - effectRate / effectVariance;
  }

  /** The buffet's factor for a feature that some of the rows hold: mass × B(m, n − m + 1). */
  static double logFeaturePrior(double mass, double holders, double rows) {
    return Logs.log(mass / holders)
        + Logs.rising(1, holders)
        - Logs.rising(rows - holders + 1, holders);
  }
}
