package stickbreak.core.internal.inference.mcmc.collapsed;

import java.util.List;
import stickbreak.core.internal.bayes.prior.PartitionPrior;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Rng;

/**
 * Thibaux's Exchange. If two random rows lie in different components, the other rows of both are
 * dealt anew between them. The number of components never changes.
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
    LogTarget worth = new LogTarget(prior, mass);
    SequentialAllocation proposed = SequentialAllocation.between(seeds, prior, order);
    double logChance = proposed.draw(rng);
    double logOdds = worth.of(proposed.parts()) - worth.of(seeds.components()) - logChance;
    double threshold = Logs.log(rng.uniform());
    if (threshold < logOdds
        && threshold
            < logOdds + SequentialAllocation.between(seeds, prior, order).follow(seeds::sideOf)) {
      partition.regroup(List.of(proposed.rowsOf(0), proposed.rowsOf(1)));
    }
  }
}
