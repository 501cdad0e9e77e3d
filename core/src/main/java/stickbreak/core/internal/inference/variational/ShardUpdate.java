package stickbreak.core.internal.inference.variational;

import java.io.Serializable;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.WeightedDensities;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.engine.Pass;

/** One variational update on a shard. The mixture's last density is the background. */
record ShardUpdate(Family family, Background background, WeightedDensities mixture)
    implements Pass<Rows, ShardUpdate.Reply> {
  record Reply(ElboSummary memo, PairEntropies overlaps) implements Serializable {}

  @Override
  public Reply apply(Rows rows) {
    WeightedRows.Assignment assignment = WeightedRows.whole(rows, rows, background).assign(mixture);
    return new Reply(
        ElboSummary.of(family, rows, assignment),
        new PairEntropies(assignment.shares(), rows.size()));
  }

  @Override
  public Reply combine(Reply earlier, Reply later) {
    return new Reply(earlier.memo.plus(later.memo), earlier.overlaps.plus(later.overlaps));
  }
}
