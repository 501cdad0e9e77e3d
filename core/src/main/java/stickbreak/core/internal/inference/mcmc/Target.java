package stickbreak.core.internal.inference.mcmc;

import java.io.Serializable;
import java.util.List;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.Posterior;
import stickbreak.core.internal.bayes.prior.Concentration;
import stickbreak.core.internal.bayes.prior.PartitionPrior;

/** The model whose posterior the chains draw from, and the number of rows. */
public record Target(Family family, PartitionPrior prior, long rows) implements Serializable {
  /** log p(rows, partition, α). */
  public double logPosterior(List<Posterior> components, Concentration concentration) {
    double sum = concentration.logDensity(prior, (double) rows, components.size());
    for (Posterior component : components) {
      sum += prior.logFactor(component);
    }
    return sum;
  }

  /** Roughly the multiply-adds that the driver spends on this many components. */
  public double algebra(int components) {
    return components * family.algebra();
  }
}
