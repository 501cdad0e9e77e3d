package stickbreak.core.internal.inference.mcmc;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.prior.PartitionPrior;
import stickbreak.core.internal.inference.mcmc.collapsed.Move;
import stickbreak.core.internal.inference.mcmc.collapsed.Moves;
import stickbreak.core.internal.inference.mcmc.collapsed.Partition;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.math.Indices;
import stickbreak.core.internal.runtime.math.Keys;
import stickbreak.core.internal.runtime.math.Rng;

/**
 * Moves among the rows that an anchored sweep leaves in a shard's local components. None of them is
 * an anchor, and given the mass their partition is independent of all other rows. The moves keep
 * that set of rows and its conditional law, so the round stays exact.
 */
record LocalMoves(Moves moves, PartitionPrior prior, double mass, long key)
    implements Serializable {
  /** Changes the labels that {@code local} accepts in place. New ones lie from {@code known} on. */
  void run(Family family, Rows rows, int[] labels, IntPredicate local, int known) {
    List<Move> round = moves.withoutGibbs();
    if (round.isEmpty()) {
      return;
    }
    int[] picked = Indices.where(labels.length, row -> local.test(labels[row]));
    if (picked.length < 2) {
      return;
    }
    int[] used = Arrays.stream(picked).map(row -> labels[row]).distinct().sorted().toArray();
    int[] slots =
        Arrays.stream(picked).map(row -> Arrays.binarySearch(used, labels[row])).toArray();
    Partition partition = new Partition(family, rows.select(picked), slots);
    Rng rng = new Rng(Keys.child(key, rows.shard()));
    round.forEach(move -> move.apply(partition, prior, mass, rng));
    int fresh = Math.max(known, used[used.length - 1] + 1);
    for (int index = 0; index < picked.length; index++) {
      int slot = slots[index];
      labels[picked[index]] = slot < used.length ? used[slot] : fresh + slot - used.length;
    }
  }
}
