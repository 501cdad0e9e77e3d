package stickbreak.core.internal.mixture.outlier;

import stickbreak.core.internal.mixture.model.SmoothedMixture;
import stickbreak.core.internal.runtime.math.Logs;

/** The upper tail of a gamma law, by the cube root of Wilson and Hilferty (1931). */
final class GammaTail {
  private static final double LEAST_VARIANCE = 1e-3;

  private GammaTail() {}

  /** The log of the chance that a surprisal with these moments exceeds the given one. */
  static double logOf(SmoothedMixture.Surprisal law, double surprisal) {
    double variance = Math.max(LEAST_VARIANCE, law.variance());
    // The cube root serves gamma laws from shape ½, so a more skewed one is moved up to that.
    double mean = Math.max(law.excess(), Math.sqrt(variance / 2));
    double ratio = 1 + (surprisal - law.least() - law.excess()) / mean;
    double root = Math.copySign(Logs.exp(Logs.log(Math.abs(ratio)) / 3), ratio);
    double spread = variance / (9 * mean * mean);
    return logNormalTail((root - 1 + spread) / Math.sqrt(spread));
  }

  /** To about 1%, from a bound on Mills' ratio that is exact at 0 and far out. */
  private static double logNormalTail(double z) {
    double far = Math.abs(z);
    double mills = Math.PI / ((Math.PI - 1) * far + Math.sqrt(far * far + 2 * Math.PI));
    double upper = Logs.log(mills / Math.sqrt(2 * Math.PI)) - far * far / 2;
    return z >= 0 ? upper : Logs.log1p(-Logs.exp(upper));
  }
}
