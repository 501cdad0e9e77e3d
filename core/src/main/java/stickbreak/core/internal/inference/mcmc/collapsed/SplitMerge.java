package stickbreak.core.internal.inference.mcmc.collapsed;

import stickbreak.core.internal.bayes.family.Posterior;
import stickbreak.core.internal.bayes.prior.PartitionPrior;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Rng;

/**
 * Two rows are picked at random. If they share a component it is split, by dealing its other rows
 * in random order to either side. If not, their components are merged, and the same dealing gives
 * the chance of the way back.
 *
 * @param launchScans with none, this is Dahl's sequential allocation: a row sees only the rows
 *     dealt before it. With some, it is Jain and Neal's move: the rows are scattered and scanned
 *     this often first, blind to how they now lie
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
    LogTarget worth = new LogTarget(prior, mass);
    double threshold = Logs.log(rng.uniform());
    if (seeds.together()) {
      SequentialAllocation split = launch(seeds, prior, rng);
      double logChance = split.draw(rng);
      if (threshold < worth.ofSplit(split.parts(), now[0]) - logChance) {
        partition.move(split.rowsOf(1), split.parts()[1].statistics(), partition.vacancy());
      }
      return;
    }
    double logOdds = -worth.ofSplit(now, partition.union(now));
    // The way back has a chance of at most 1, so most merges fail before it is worked out.
    if (threshold < logOdds) {
      SequentialAllocation back = launch(seeds, prior, rng);
      if (threshold < logOdds + back.follow(seeds::sideOf)) {
        partition.move(back.rowsOf(1), now[1].statistics(), partition.label(seeds.first()));
      }
    }
  }

  private SequentialAllocation launch(SeedRows seeds, PartitionPrior prior, Rng rng) {
    SequentialAllocation dealing = SequentialAllocation.between(seeds, prior, seeds.others(rng));
    if (launchScans > 0) {
      dealing.scatter(rng);
    }
    for (int scan = 0; scan < launchScans; scan++) {
      dealing.draw(rng);
    }
    return dealing;
  }
}
