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
 * A pass that follows a {@link PairSample}, and deals all the pair's rows to two sides. After a
 * split the second side has the label {@code free}, which the driver may keep or take back.
 */
record PairAllocation(
    Family family, int chain, ComponentPair pair, int free, Dealer sharder, RowUniforms marks)
    implements Round<PairAllocation.Reply> {
  /** Is given the sides as they are, may change them, and returns their log chance. */
  interface Dealer extends Serializable {
    double deal(Rows rows, int[] sides);
  }

  /** The second side's statistics and each side's lowest mark matter only to a split. */
  record Reply(double logChance, Statistics second, double firstMark, double secondMark)
      implements Serializable {}

  @Override
  public Outcome<Reply> apply(Rows rows, ShardState state) {
    int[] places = state.labels()[chain].clone();
    int[] members = Indices.where(rows.size(), row -> pair.holds(places[row]));
    Rows held = state.filled(rows, chain).select(members);
    int[] sides = Arrays.stream(members).map(row -> places[row] == pair.first() ? 0 : 1).toArray();
    double logChance = sharder.deal(held, sides);
    Statistics second = family.empty();
    if (pair.splits()) {
      second = SplitSides.statistics(family, held, sides, 1);
      for (int member = 0; member < members.length; member++) {
        places[members[member]] = sides[member] == 1 ? free : pair.first();
      }
    }
    double[] lowest = marks.lowest(held, sides, 2);
    return new Outcome<>(
        state.withLabels(chain, places), new Reply(logChance, second, lowest[0], lowest[1]));
  }

  @Override
  public Reply combine(Reply earlier, Reply later) {
    return new Reply(
        earlier.logChance + later.logChance,
        earlier.second.plus(later.second),
        Math.min(earlier.firstMark, later.firstMark),
        Math.min(earlier.secondMark, later.secondMark));
  }
}
