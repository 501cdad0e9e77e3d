package stickbreak.core.internal.collapsed;

import stickbreak.core.internal.math.Rng;
import stickbreak.core.internal.prior.PartitionPrior;

/** A step that leaves ∝ mass^K · ∏ Γ(nₖ − σ)/Γ(1 − σ) · p(rows of k) invariant. */
public interface Move {
  void apply(Partition partition, PartitionPrior prior, double mass, Rng rng);
}
