package stickbreak.core.internal.inference.mcmc.collapsed;

import stickbreak.core.internal.bayes.family.Posterior;
import stickbreak.core.internal.bayes.prior.PartitionPrior;
import stickbreak.core.internal.runtime.math.Logs;

/** The terms of the log target that moves compare. */
record LogTarget(PartitionPrior prior, double mass) {
  /** Σ log[mass · Γ(n − σ)/Γ(1 − σ) · p(rows)] over some components. */
  double of(Posterior... components) {
    double sum = 0;
    for (Posterior component : components) {
      sum += Logs.log(mass) + prior.logFactor(component);
    }
    return sum;
  }

  /** The log odds of two parts against their union. */
  double ofSplit(Posterior[] parts, Posterior union) {
    return of(parts[0]) + prior.logFactor(parts[1]) - prior.logFactor(union);
  }
}
