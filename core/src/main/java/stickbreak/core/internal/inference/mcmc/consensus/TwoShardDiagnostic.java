package stickbreak.core.internal.inference.mcmc.consensus;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongUnaryOperator;
import stickbreak.core.internal.inference.mcmc.Chains;
import stickbreak.core.internal.inference.mcmc.Target;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.engine.DriverEngine;
import stickbreak.core.internal.runtime.engine.Engine;
import stickbreak.core.internal.runtime.engine.Pass;
import stickbreak.core.internal.runtime.math.Contingency;
import stickbreak.core.internal.runtime.math.Indices;
import stickbreak.core.internal.runtime.math.Keys;
import stickbreak.core.internal.runtime.math.Partitions;

/**
 * How much the consensus loses, after Ni, Ji and Müller (2020, §3): on two shards and the shared
 * rows, the normalised mutual information between its point estimate and that of one chain over all
 * those rows. Large shards are thinned.
 */
final class TwoShardDiagnostic {
  private static final int MOST_ROWS_OF_SHARD = 2_000;
  private static final int BURN_IN = 20;
  private static final int ROUNDS = 20;

  private TwoShardDiagnostic() {}

  static double run(Consensus plan, Engine engine) {
    long key = Keys.of(plan.seed(), Keys.Purpose.SUMMARY);
    Pass.Collecting<Rows, Rows> firstTwo =
        rows -> rows.shard() < 2 ? List.of(thinned(rows, key)) : List.of();
    Map<Long, Long> places = new HashMap<>();
    LongUnaryOperator place = id -> places.computeIfAbsent(id, unseen -> (long) places.size());
    List<Rows> shards = engine.read(firstTwo).stream().map(rows -> rows.withIds(place)).toList();
    Target target = new Target(plan.target().family(), plan.target().prior(), places.size());
    if (target.rows() == 0) {
      return 1;
    }
    Consensus small =
        new Consensus(
            target,
            plan.moves(),
            plan.sharedRows().withIds(place),
            plan.threshold(),
            plan.concentration(),
            plan.starts().subList(0, 1),
            plan.seed());
    return Contingency.of(
            estimate(small, shards), estimate(small, List.of(shards.get(0).plus(shards.get(1)))))
        .normalisedMutualInformation();
  }

  private static int[] estimate(Consensus plan, List<Rows> shards) {
    List<int[]> draws = new ArrayList<>();
    Chains chains = new ConsensusChains(plan, new DriverEngine(shards), Map.of());
    chains.run(BURN_IN, false, unused -> {});
    chains.run(ROUNDS, true, round -> draws.add(round.get(0).labels()));
    return Partitions.vote(draws);
  }

  private static Rows thinned(Rows rows, long key) {
    return rows.select(
        Indices.where(
            rows.size(),
            row -> Keys.uniform(key, rows.id(row)) * rows.size() < MOST_ROWS_OF_SHARD));
  }
}
