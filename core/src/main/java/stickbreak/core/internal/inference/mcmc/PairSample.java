package stickbreak.core.internal.inference.mcmc;

import java.io.Serializable;
import java.util.Arrays;
import stickbreak.core.internal.inference.mcmc.splitmerge.ComponentPair;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.engine.Round;
import stickbreak.core.internal.runtime.engine.ShardState;
import stickbreak.core.internal.runtime.math.Indices;
import stickbreak.core.internal.runtime.math.Keys;

/**
 * A pass that brings back a share of the rows of a pair of components. It leaves the shards with
 * places for that chain's labels.
 */
record PairSample(int chain, Relabelling relabelling, ComponentPair pair, double share, long key)
    implements Round<PairSample.Reply> {
  /** The rows, and for each 0 if it is in the pair's first component, else 1. */
  record Reply(Rows rows, int[] sides) implements Serializable {}

  @Override
  public Outcome<Reply> apply(Rows rows, ShardState state) {
    int[] places = relabelling.apply(rows.shard(), state.labels()[chain]);
    int[] picked =
        Indices.where(
            rows.size(), row -> pair.holds(places[row]) && Keys.uniform(key, rows.id(row)) < share);
    return new Outcome<>(
        state.withLabels(chain, places),
        new Reply(
            state.filled(rows, chain).select(picked),
            Arrays.stream(picked).map(row -> places[row] == pair.first() ? 0 : 1).toArray()));
  }

  @Override
  public Reply combine(Reply earlier, Reply later) {
    return new Reply(earlier.rows.plus(later.rows), Indices.concat(earlier.sides, later.sides));
  }
}
