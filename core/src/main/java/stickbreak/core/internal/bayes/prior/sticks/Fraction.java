package stickbreak.core.internal.bayes.prior.sticks;

import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Rng;

/** The share v that a break takes, as log v and log(1 − v), so that neither end rounds away. */
public record Fraction(double logTaken, double logLeft) {
  /** Draws v ~ Beta(first, second). If the second is 0, it takes all. */
  public static Fraction draw(double first, double second, Rng rng) {
    if (second <= 0) {
      return new Fraction(0, Double.NEGATIVE_INFINITY);
    }
    double logOdds = rng.logGamma(first) - rng.logGamma(second);
    return new Fraction(-logSum(0, -logOdds), -logSum(0, logOdds));
  }

  /** log(eᵃ + eᵇ). */
  static double logSum(double a, double b) {
    double larger = Math.max(a, b);
    return Double.isInfinite(larger)
        ? larger
        : larger + Logs.log1p(Logs.exp(Math.min(a, b) - larger));
  }
}
