package stickbreak.core.internal.inference.mcmc.collapsed;

import java.util.List;
import stickbreak.core.internal.bayes.prior.PartitionPrior;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Rng;

/**
 * The Exchange move of Thibaux (2008, §2.8). It is exact. If two random rows lie in different
 * components, the other rows of both are allocated anew between them. The number of components
 * never changes.
 */
record Exchange() implements Move {
  @Override
  public void apply(Partition partition, PartitionPrior prior, double mass, Rng rng) {
    if (partition.rows().size() < 3) {
      return;
    }
    SeedRows seeds = SeedRows.pick(partition, rng);
    if (seeds.together()) {
      return;
    }
    int[] order = seeds.others(rng);
    LogTarget target = new LogTarget(prior, mass);
    SequentialAllocation proposed = SequentialAllocation.between(seeds, prior, order);
    double logProposal = proposed.draw(rng);
    double logOdds = target.of(proposed.parts()) - target.of(seeds.components()) - logProposal;
    double threshold = Logs.log(rng.uniform());
    if (threshold < logOdds
        && threshold
            < logOdds + SequentialAllocation.between(seeds, prior, order).follow(seeds::sideOf)) {
      partition.regroup(List.of(proposed.rowsOf(0), proposed.rowsOf(1)));
    }
  }
}
