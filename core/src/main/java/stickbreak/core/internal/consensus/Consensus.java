package stickbreak.core.internal.consensus;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import stickbreak.core.internal.collapsed.Moves;
import stickbreak.core.internal.data.Rows;
import stickbreak.core.internal.engine.Engine;
import stickbreak.core.internal.prior.Concentration;
import stickbreak.core.internal.sampler.Chains;
import stickbreak.core.internal.sampler.Start;
import stickbreak.core.internal.sampler.Target;

/**
 * What defines a consensus run. On one shard nothing is merged, and its chains are exact.
 *
 * @param anchors a uniform sample of the table's rows
 * @param threshold ε, the anchor distance below which clusters of two shards are merged
 * @param starts one for each chain
 */
public record Consensus(
    Target target,
    Moves moves,
    Rows anchors,
    double threshold,
    Concentration concentration,
    List<Start> starts,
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
                    (double) anchors.size(),
                    "merge_threshold",
                    threshold)));
  }
}
