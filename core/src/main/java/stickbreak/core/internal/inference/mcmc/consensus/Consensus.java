package stickbreak.core.internal.inference.mcmc.consensus;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import stickbreak.core.internal.bayes.prior.Concentration;
import stickbreak.core.internal.inference.mcmc.Chains;
import stickbreak.core.internal.inference.mcmc.InitialLabels;
import stickbreak.core.internal.inference.mcmc.Target;
import stickbreak.core.internal.inference.mcmc.collapsed.Moves;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.engine.Engine;

/**
 * What defines a consensus run. On one shard nothing is merged, and its chains are exact.
 *
 * @param sharedRows a uniform sample of the table's rows
 * @param threshold ε, the distance in shared rows below which clusters of two shards are merged
 * @param starts one for each chain
 */
public record Consensus(
    Target target,
    Moves moves,
    Rows sharedRows,
    double threshold,
    Concentration concentration,
    List<InitialLabels> starts,
    long seed) {
  /** Chains on the engine's shards, with the two-shard diagnostic where there are two. */
  public Chains on(Engine engine) {
    return new ConsensusChains(
        this,
        engine,
        engine.shards() < 2
            ? Map.of()
            : new TreeMap<>(
                Map.of(
                    "two_shard_nmi",
                    TwoShardDiagnostic.run(this, engine),
                    "anchors",
                    (double) sharedRows.size(),
                    "merge_threshold",
                    threshold)));
  }
}
