package stickbreak.core.internal.inference.mcmc;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.Posterior;
import stickbreak.core.internal.bayes.family.Statistics;
import stickbreak.core.internal.inference.mcmc.splitmerge.BatchAllocation;
import stickbreak.core.internal.inference.mcmc.splitmerge.ComponentPair;
import stickbreak.core.internal.inference.mcmc.splitmerge.LaunchState;
import stickbreak.core.internal.inference.mcmc.splitmerge.SplitSides;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.engine.Engine;
import stickbreak.core.internal.runtime.math.Buckets;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Rng;

/**
 * One exact Metropolis-Hastings proposal to split a component or merge two, wherever their rows
 * lie. It is our own distributed form of Jain and Neal (2004, §3.3). It takes at most two light
 * passes: one for a bounded sample of the rows, and one that allocates them all.
 *
 * <p>A split draws the sides with probability q. A merge works out q for the sides that it would
 * undo. Whatever else is drawn depends only on the rows of both together, and so cancels.
 */
final class SharedSplitMerge {
  private static final int LAUNCH_ROWS = 1_000;

  /** Pairs with no more rows and cells than these may come to the driver whole. */
  private static final int MOST_DRIVER_ROWS = 8_000;

  private static final int MOST_DRIVER_CELLS = 100_000;

  /** For such pairs. A launch finds real gaps sooner, but the search has found most of those. */
  private static final double CHANCE_OF_LAUNCH = 0.25;

  private final Engine engine;
  private final Target target;
  private final int chain;
  private final RowUniforms uniforms;
  private final Rng rng;
  private final ComponentPair pair;
  private final Posterior union;
  private final double mass;
  private final double threshold;
  private ChainState state;

  private SharedSplitMerge(
      Engine engine,
      Target target,
      ChainState state,
      int chain,
      RowUniforms uniforms,
      ComponentPair pair,
      Rng rng) {
    this.engine = engine;
    this.target = target;
    this.state = state;
    this.chain = chain;
    this.uniforms = uniforms;
    this.pair = pair;
    this.rng = rng;
    Posterior first = state.components().get(pair.first());
    union =
        pair.splits()
            ? first
            : target
                .family()
                .posterior(
                    first.statistics().plus(state.components().get(pair.second()).statistics()));
    mass = state.drawMass(target, rng);
    threshold = Logs.log(rng.uniform());
  }

  /** The chain's state after a proposal. {@code uniforms} are those of the coming sweep. */
  static ChainState propose(
      Engine engine, Target target, ChainState state, int chain, RowUniforms uniforms, Rng rng) {
    return ComponentPair.draw(state.components(), rng)
        .map(pair -> new SharedSplitMerge(engine, target, state, chain, uniforms, pair, rng))
        .map(move -> move.pair.splits() ? move.split() : move.merge())
        .orElse(state);
  }

  private ChainState split() {
    if (union.isSingle()) {
      return state;
    }
    if (!allocatesOnDriver()) {
      SplitSides launch = launch().orElse(null);
      if (launch == null) {
        return state;
      }
      long key = rng.key();
      return decide(allocate((held, allocated) -> launch.draw(held, allocated, key)));
    }
    Rows rows = sample(1).rows();
    int[] sides = new int[rows.size()];
    double logProposal = BatchAllocation.draw(target.family(), rows, sides, rng);
    Statistics second = SplitSides.statistics(target.family(), rows, sides, 1);
    if (!accepts(halves(second, RowUniforms.NONE, RowUniforms.NONE), logProposal)) {
      return state;
    }
    long[] ids = Arrays.stream(Buckets.of(sides, 2).of(1)).mapToLong(rows::id).sorted().toArray();
    PairAllocation.Reply allocated =
        allocate(
            (held, listed) -> {
              Arrays.setAll(listed, row -> Arrays.binarySearch(ids, held.id(row)) >= 0 ? 1 : 0);
              return 0;
            });
    return halves(second, allocated.firstUniform(), allocated.secondUniform());
  }

  private ChainState decide(PairAllocation.Reply allocated) {
    double secondRows = allocated.second().rows();
    if (secondRows > 0.5 && secondRows < union.statistics().rows() - 0.5) {
      ChainState split =
          halves(allocated.second(), allocated.firstUniform(), allocated.secondUniform());
      if (accepts(split, allocated.logProposal())) {
        return split;
      }
    }
    return state.rejoined(pair.first());
  }

  private ChainState halves(Statistics second, double firstUniform, double secondUniform) {
    Family family = target.family();
    return state.split(
        pair.first(),
        family.posterior(union.statistics().minus(second)),
        family.posterior(second),
        firstUniform,
        secondUniform);
  }

  private boolean accepts(ChainState split, double logProposal) {
    return threshold
        < logOddsOfSplit(
                split.components(), new ComponentPair(pair.first(), state.components().size()))
            - logProposal;
  }

  private ChainState merge() {
    double logOdds = -logOddsOfSplit(state.components(), pair);
    // The reverse proposal has a probability of at most 1, so most merges fail before any pass.
    if (threshold >= logOdds) {
      return state;
    }
    return threshold < logOdds + logReverseProposal()
        ? state.merged(pair.first(), pair.second(), union)
        : state;
  }

  private double logReverseProposal() {
    if (allocatesOnDriver()) {
      PairSample.Reply all = sample(1);
      return BatchAllocation.logProposal(target.family(), all.rows(), all.sides(), rng);
    }
    return launch()
        .map(sides -> allocate(sides::logProposal).logProposal())
        .orElse(Double.NEGATIVE_INFINITY);
  }

  /**
   * The posterior odds of the two components against their union, times the odds of proposing each
   * way.
   */
  private double logOddsOfSplit(List<Posterior> components, ComponentPair halves) {
    return Logs.log(mass)
        + target.prior().logFactor(components.get(halves.first()))
        + target.prior().logFactor(components.get(halves.second()))
        - target.prior().logFactor(union)
        + halves.logProposalRatio(components);
  }

  private boolean allocatesOnDriver() {
    double rows = Math.rint(union.statistics().rows());
    return rows <= MOST_DRIVER_ROWS
        && rows * target.family().columns() <= MOST_DRIVER_CELLS
        && rng.uniform() > CHANCE_OF_LAUNCH;
  }

  private Optional<SplitSides> launch() {
    return LaunchState.of(
        target.family(), sample(LAUNCH_ROWS / Math.rint(union.statistics().rows())).rows(), rng);
  }

  private PairSample.Reply sample(double share) {
    PairSample.Reply reply =
        engine.advance(new PairSample(chain, state.relabelling(), pair, share, rng.key()));
    state = state.placed();
    return reply;
  }

  private PairAllocation.Reply allocate(PairAllocation.Allocator allocator) {
    return engine.advance(
        new PairAllocation(
            target.family(), chain, pair, state.components().size(), allocator, uniforms));
  }
}
