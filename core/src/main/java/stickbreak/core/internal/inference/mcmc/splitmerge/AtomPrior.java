package stickbreak.core.internal.inference.mcmc.splitmerge;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.numbers.gamma.LogGamma;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.Posterior;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Rng;

/**
 * Given the mass m, atoms are a Poisson process: weights have the intensity m·w^(−1 − σ)·e^(−w)/Γ(1
 * − σ), and parameters come from the family's prior.
 */
public record AtomPrior(Family family, Posterior parameters, double discount, double logScale) {
  /** Atoms above this weight are heavy. Their number is finite, so all can be drawn. */
  public static final double LEAST_HEAVY = 0.02;

  public AtomPrior(Family family, double discount, double mass) {
    this(
        family,
        family.posterior(family.empty()),
        discount,
        Logs.log(mass) - LogGamma.value(1 - discount));
  }

  /** The heavy atoms that hold no row, by thinning: on log w below 1, and on e^(−w) above. */
  public List<Atom> drawEmpty(Rng rng) {
    List<Atom> atoms = new ArrayList<>();
    double lowest = Logs.log(LEAST_HEAVY);
    double logCeiling = Math.max(0, -discount * lowest);
    double rate = Logs.exp(logScale + logCeiling);
    for (double at = lowest + gap(rate, rng); at < 0; at += gap(rate, rng)) {
      if (Logs.log(rng.uniform()) < -discount * at - Logs.exp(at) - logCeiling) {
        atoms.add(draw(Logs.exp(at), rng));
      }
    }
    rate = Logs.exp(logScale - 1);
    for (double at = gap(rate, rng); at < 1; at += gap(rate, rng)) {
      double weight = 1 - Logs.log(1 - at);
      if (Logs.log(rng.uniform()) <= -(1 + discount) * Logs.log(weight)) {
        atoms.add(draw(weight, rng));
      }
    }
    return atoms;
  }

  private static double gap(double rate, Rng rng) {
    return -Logs.log(rng.uniform()) / rate;
  }

  Atom draw(double weight, Rng rng) {
    return new Atom(weight, parameters.draw(rng));
  }

  /** The log intensity of log w, without e^(−w), which cancels while the total weight is kept. */
  double logIntensity(double weight) {
    return logScale - discount * Logs.log(weight);
  }
}
