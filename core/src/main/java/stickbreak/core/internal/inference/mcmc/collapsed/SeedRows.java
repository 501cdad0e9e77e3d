package stickbreak.core.internal.inference.mcmc.collapsed;

import java.util.stream.IntStream;
import stickbreak.core.internal.bayes.family.Posterior;
import stickbreak.core.internal.runtime.math.Rng;

/** Two different rows, picked uniformly. The first founds side 0 of a split, the second side 1. */
record SeedRows(Partition partition, int first, int second) {
  /** For at least two rows. */
  static SeedRows pick(Partition partition, Rng rng) {
    int rows = partition.rows().size();
    int first = rng.below(rows);
    return new SeedRows(partition, first, (first + 1 + rng.below(rows - 1)) % rows);
  }

  boolean together() {
    return sideOf(second) == 0;
  }

  /** Where a row of the seeds' components now lies. */
  int sideOf(int row) {
    return partition.label(row) == partition.label(first) ? 0 : 1;
  }

  /** The seeds' components as they now are. */
  Posterior[] components() {
    return new Posterior[] {
      partition.component(partition.label(first)), partition.component(partition.label(second))
    };
  }

  /** The other rows of those components, in random order. */
  int[] others(Rng rng) {
    IntStream members = partition.members(partition.label(first), partition.label(second));
    return rng.shuffle(members.filter(row -> row != first && row != second).toArray());
  }
}
