package stickbreak.core.internal.inference.mcmc.ordered;

import java.util.List;
import org.apache.commons.numbers.gamma.LogBeta;
import stickbreak.core.internal.bayes.prior.Concentration;
import stickbreak.core.internal.bayes.prior.sticks.Fraction;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Rng;

/**
 * Each distinct fraction v is Beta(1, α), as in the Dirichlet process, and a learned α is Gamma(1,
 * 1).
 */
final class FractionPrior {
  private FractionPrior() {}

  /**
   * log E[v^stops · (1 − v)^passes], for the times that a row stops at a stick with this fraction,
   * and passes one.
   */
  static double logMarginal(double stops, double passes, double alpha) {
    return LogBeta.value(1 + Math.max(0, stops), alpha + Math.max(0, passes)) + Logs.log(alpha);
  }

  static Fraction draw(double stops, double passes, double alpha, Rng rng) {
    return Fraction.draw(1 + Math.max(0, stops), alpha + Math.max(0, passes), rng);
  }

  /** Given G distinct fractions, α ~ Gamma(1 + G, rate 1 − Σ log(1 − v)). */
  static Concentration update(Concentration concentration, List<Fraction> fractions, Rng rng) {
    return concentration.learned()
        ? Concentration.learnedFrom(
            rng.gamma(1 + fractions.size())
                / (1 - fractions.stream().mapToDouble(Fraction::logLeft).sum()))
        : concentration;
  }

  static double logHyperprior(Concentration concentration) {
    return concentration.learned() ? -concentration.value() : 0;
  }
}
