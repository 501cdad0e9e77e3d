package stickbreak.core.internal.latent.features.gaussian;

import java.util.Arrays;
import stickbreak.core.internal.runtime.math.Vectors;

/**
 * Chooses between each feature and its complement, which fit alike since the offset is free. If
 * some choice puts the offset at the input's zero, that is taken. Otherwise a feature is what the
 * minority holds, or, near one half, what raises the columns.
 */
final class Orientation {
  private static final double NEAR_HALF = 0.1;

  /** An offset is at zero if its squared length is below this share of a mean feature's. */
  private static final double NEAR_ZERO = 0.25;

  private Orientation() {}

  /** The features by falling share. {@code zero} is the input's origin in standardised units. */
  static FeatureSet of(FeatureSet found, double[] zero) {
    double[] weights = found.coordinates(Vectors.plus(zero, -1, found.offset()));
    double[] deviations = Arrays.stream(found.noise()).map(Math::sqrt).toArray();
    FeatureSet grounded = found;
    FeatureSet rare = found;
    double strength = 0;
    for (int k = 0; k < found.size(); k++) {
      strength += found.strength(k) / found.size();
      grounded = weights[k] > 0.5 ? grounded.complement(k) : grounded;
      double excess = found.shares()[k] - 0.5;
      boolean turns =
          Math.abs(excess) > NEAR_HALF
              ? excess > 0
              : found.overlap(found.effects()[k], deviations) < 0;
      rare = turns ? rare.complement(k) : rare;
    }
    double[] gap = Vectors.plus(zero, -1, grounded.offset());
    FeatureSet chosen = found.overlap(gap, gap) < NEAR_ZERO * strength ? grounded : rare;
    return chosen.select(Vectors.order(chosen.size(), k -> -chosen.shares()[k]));
  }
}
