package stickbreak.core.internal.inference.mcmc.collapsed;

import stickbreak.core.internal.bayes.prior.PartitionPrior;
import stickbreak.core.internal.runtime.math.Rng;

/** A step that leaves ∝ mass^K · ∏ Γ(nₖ − σ)/Γ(1 − σ) · p(rows of k) invariant. */
public interface Move {
  void apply(Partition partition, PartitionPrior prior, double mass, Rng rng);
}
