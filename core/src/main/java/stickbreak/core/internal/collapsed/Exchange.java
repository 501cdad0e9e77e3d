package stickbreak.core.internal.collapsed;

import java.util.List;
import stickbreak.core.internal.math.Logs;
import stickbreak.core.internal.math.Rng;
import stickbreak.core.internal.prior.PartitionPrior;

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
    Seeds seeds = Seeds.pick(partition, rng);
    if (seeds.together()) {
      return;
    }
    int[] order = seeds.others(rng);
    Worth worth = new Worth(prior, mass);
    Dealing proposed = Dealing.between(seeds, prior, order);
    double logChance = proposed.draw(rng);
    double logOdds = worth.of(proposed.parts()) - worth.of(seeds.components()) - logChance;
    double threshold = Logs.log(rng.uniform());
    if (threshold < logOdds
        && threshold < logOdds + Dealing.between(seeds, prior, order).follow(seeds::sideOf)) {
      partition.regroup(List.of(proposed.rowsOf(0), proposed.rowsOf(1)));
    }
  }
}
