package stickbreak.core.internal.inference.mcmc;

import java.io.Serializable;
import java.util.Arrays;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.Statistics;
import stickbreak.core.internal.inference.mcmc.splitmerge.ComponentPair;
import stickbreak.core.internal.inference.mcmc.splitmerge.SplitSides;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.engine.Round;
import stickbreak.core.internal.runtime.engine.ShardState;
import stickbreak.core.internal.runtime.math.Indices;

/**
 * A pass that follows a {@link PairSample}, and allocates all the pair's rows to two sides. After a
 * split the second side has the label {@code free}, which the driver may keep or take back. The
 * proposal probability is q.
 */
record PairAllocation(
    Family family,
    int chain,
    ComponentPair pair,
    int free,
    Allocator allocator,
    RowUniforms uniforms)
    implements Round<PairAllocation.Reply> {
  /** Is given the sides as they are, may change them, and returns their log q. */
  interface Allocator extends Serializable {
    double allocate(Rows rows, int[] sides);
  }

  /** The second side's statistics and each side's lowest uniform matter only to a split. */
  record Reply(double logProposal, Statistics second, double firstUniform, double secondUniform)
      implements Serializable {}

  @Override
  public Outcome<Reply> apply(Rows rows, ShardState state) {
    int[] places = state.labels()[chain].clone();
    int[] members = Indices.where(rows.size(), row -> pair.holds(places[row]));
    Rows held = state.filled(rows, chain).select(members);
    int[] sides = Arrays.stream(members).map(row -> places[row] == pair.first() ? 0 : 1).toArray();
    double logProposal = allocator.allocate(held, sides);
    Statistics second = family.empty();
    if (pair.splits()) {
      second = SplitSides.statistics(family, held, sides, 1);
      for (int member = 0; member < members.length; member++) {
        places[members[member]] = sides[member] == 1 ? free : pair.first();
      }
    }
    double[] lowest = uniforms.lowest(held, sides, 2);
    return new Outcome<>(
        state.withLabels(chain, places), new Reply(logProposal, second, lowest[0], lowest[1]));
  }

  @Override
  public Reply combine(Reply earlier, Reply later) {
    return new Reply(
        earlier.logProposal + later.logProposal,
        earlier.second.plus(later.second),
        Math.min(earlier.firstUniform, later.firstUniform),
        Math.min(earlier.secondUniform, later.secondUniform));
  }
}
