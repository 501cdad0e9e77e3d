package stickbreak.core.internal.inference.mcmc.collapsed;

import stickbreak.core.internal.bayes.family.Posterior;
import stickbreak.core.internal.bayes.prior.PartitionPrior;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Rng;

/**
 * An exact Metropolis-Hastings move. Two rows are picked at random. If they share a component it is
 * split, by allocation its other rows in random order to either side. If not, their components are
 * merged, and the same allocation gives the probability of the reverse proposal.
 *
 * @param launchScans with none, this is the sequential allocation of Dahl (2003): a row sees only
 *     the rows allocated before it. With some, it is the move of Jain and Neal (2004, §3.3): the
 *     rows are scattered and scanned this often first, blind to how they now lie
 */
record SplitMerge(int launchScans) implements Move {
  static final SplitMerge SEQUENTIAL = new SplitMerge(0);
  static final SplitMerge RESTRICTED_GIBBS = new SplitMerge(5);

  @Override
  public void apply(Partition partition, PartitionPrior prior, double mass, Rng rng) {
    if (partition.rows().size() < 2) {
      return;
    }
    SeedRows seeds = SeedRows.pick(partition, rng);
    Posterior[] now = seeds.components();
    LogTarget target = new LogTarget(prior, mass);
    double threshold = Logs.log(rng.uniform());
    if (seeds.together()) {
      SequentialAllocation split = launch(seeds, prior, rng);
      double logProposal = split.draw(rng);
      if (threshold < target.ofSplit(split.parts(), now[0]) - logProposal) {
        partition.move(split.rowsOf(1), split.parts()[1].statistics(), partition.vacancy());
      }
      return;
    }
    double logOdds = -target.ofSplit(now, partition.union(now));
    // The reverse proposal has a probability of at most 1, so most merges fail before it is worked
    // out.
    if (threshold < logOdds) {
      SequentialAllocation back = launch(seeds, prior, rng);
      if (threshold < logOdds + back.follow(seeds::sideOf)) {
        partition.move(back.rowsOf(1), now[1].statistics(), partition.label(seeds.first()));
      }
    }
  }

  private SequentialAllocation launch(SeedRows seeds, PartitionPrior prior, Rng rng) {
    SequentialAllocation allocation = SequentialAllocation.between(seeds, prior, seeds.others(rng));
    if (launchScans > 0) {
      allocation.scatter(rng);
    }
    for (int scan = 0; scan < launchScans; scan++) {
      allocation.draw(rng);
    }
    return allocation;
  }
}
