package stickbreak.core.internal.bayes.prior;

import java.io.Serializable;
import org.apache.commons.numbers.gamma.LogGamma;
import stickbreak.core.internal.bayes.family.Posterior;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Rng;

/**
 * A prior of Gibbs type: p(partition) = V(n, K) · ∏ Γ(nₖ − σ)/Γ(1 − σ), where V depends on one
 * positive number, the concentration.
 */
public interface PartitionPrior extends Serializable {
  /** σ. */
  double discount();

  /** log V(n, K). */
  double logCountFactor(double rows, int components, double concentration);

  /** The concentration's own log prior, up to a constant. */
  double logHyperprior(double concentration);

  /**
   * Draws the mass m, given which the prior is ∝ m^K · ∏ Γ(nₖ − σ)/Γ(1 − σ). That is a product over
   * components, so shards can open them independently.
   */
  double drawMass(double rows, int components, double concentration, Rng rng);

  /**
   * Draws the Dirichlet shape θ of the weight that no occupied component holds. Given it, further
   * components open as in a Pitman–Yor process with concentration θ and this discount.
   */
  double drawSpareShape(double rows, int components, double concentration, Rng rng);

  /** One component's factor. */
  default double logSizeFactor(double size) {
    return LogGamma.value(size - discount()) - LogGamma.value(1 - discount());
  }

  /** That factor times the marginal likelihood of the component's rows. */
  default double logFactor(Posterior component) {
    return component.logMarginal() + logSizeFactor(Math.max(1, component.count()));
  }

  /** log(n − σ), by which a component draws one more row; in proportion where n is below 1. */
  static double logPriorWeight(double count, double discount) {
    return Logs.log(Math.max(Double.MIN_NORMAL, count - discount * Math.min(1, count)));
  }
}
