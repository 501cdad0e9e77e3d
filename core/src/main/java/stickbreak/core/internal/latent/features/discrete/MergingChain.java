package stickbreak.core.internal.latent.features.discrete;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import stickbreak.core.internal.latent.api.LatentChain;
import stickbreak.core.internal.runtime.engine.Engine;
import stickbreak.core.internal.runtime.math.Indices;
import stickbreak.core.internal.runtime.math.Keys;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.math.Vectors;
import stickbreak.core.internal.runtime.run.Chain;

/** The driver's side: merges each round's draws by their shared rows, and sums the kept rounds. */
final class MergingChain extends LatentChain<MergingChain.Totals> {
  /**
   * Under this distance in shared rows the model pools versions, whatever a round's threshold.
   * Copies left apart would share out each row's probability between them.
   */
  private static final double SAME_FEATURE = 0.5;

  /** Features of a few rows come and go. Only this many of the most often found are followed. */
  private static final int MOST_FOLLOWED = 4 * Patterns.MOST_FEATURES;

  /**
   * Sums over the kept rounds.
   *
   * @param shared the shared parameters, each shard's times its rows
   * @param holdings how many features the rows held in all
   */
  record Totals(List<Subset> features, double[] shared, double rows, double holdings) {}

  private final Engine engine;
  private final IntFunction<ShardRound> rounds;
  private final double threshold;
  private final long key;

  MergingChain(Engine engine, IntFunction<ShardRound> rounds, double threshold, long key) {
    super(Totals.class);
    this.engine = engine;
    this.rounds = rounds;
    this.threshold = threshold;
    this.key = key;
  }

  @Override
  protected Totals start() {
    return new Totals(List.of(), new double[rounds.apply(0).start().shared().length], 0, 0);
  }

  @Override
  public Chain.Step advance(int round, boolean kept) {
    List<ShardRound.Draw> draws = engine.advance(rounds.apply(round));
    int[] order = new Rng(Keys.child(key, round)).shuffle(Indices.all(draws.size()));
    List<ShardRound.Draw> shuffled = Arrays.stream(order).mapToObj(draws::get).toList();
    List<Subset> merged = merge(shuffled, threshold);
    if (kept) {
      keep(draws, threshold == SAME_FEATURE ? merged : merge(shuffled, SAME_FEATURE));
    }
    return new Chain.Step(
        draws.stream().mapToDouble(ShardRound.Draw::logJoint).sum(),
        merged.size(),
        draws.stream().mapToDouble(ShardRound.Draw::mass).average().orElseThrow());
  }

  private static List<Subset> merge(List<ShardRound.Draw> draws, double threshold) {
    List<Subset> merged = List.of();
    for (ShardRound.Draw draw : draws) {
      merged = Subset.merge(merged, draw.subsets(), threshold);
    }
    return merged.stream().filter(subset -> subset.holders() > 0).toList();
  }

  private void keep(List<ShardRound.Draw> draws, List<Subset> merged) {
    double[] shared = state().shared();
    double rows = 0;
    for (ShardRound.Draw draw : draws) {
      shared = Vectors.plus(shared, draw.rows(), draw.parameters().shared());
      rows += draw.rows();
    }
    double half = rows / 2;
    List<Subset> agreed = merged.stream().filter(subset -> subset.rows() > half).toList();
    moveTo(
        new Totals(
            Subset.merge(state().features(), agreed, SAME_FEATURE).stream()
                .filter(subset -> Arrays.stream(subset.sharedRows()).anyMatch(word -> word != 0))
                .sorted(Comparator.comparingDouble(subset -> -subset.rows()))
                .limit(MOST_FOLLOWED)
                .toList(),
            shared,
            state().rows() + rows,
            state().holdings() + merged.stream().mapToDouble(Subset::holders).sum()));
  }

  /** The features that most rows' shards agreed on in most rounds, by falling share. */
  List<Subset> consensus() {
    return state().features().stream()
        .filter(subset -> subset.rows() > state().rows() / 2)
        .sorted(Comparator.comparingDouble(subset -> -subset.holders() / subset.rows()))
        .limit(Patterns.MOST_FEATURES)
        .toList();
  }

  double[] meanShared() {
    return Arrays.stream(state().shared()).map(sum -> sum / state().rows()).toArray();
  }

  /** The share of all the rows' holdings of features that the consensus leaves out. */
  double unmergedShare() {
    return state().holdings() == 0
        ? 0
        : 1 - consensus().stream().mapToDouble(Subset::holders).sum() / state().holdings();
  }
}
