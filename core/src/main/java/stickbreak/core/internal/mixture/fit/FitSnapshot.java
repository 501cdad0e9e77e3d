package stickbreak.core.internal.mixture.fit;

import java.util.List;
import java.util.Map;
import stickbreak.core.internal.bayes.family.Statistics;
import stickbreak.core.internal.inference.mcmc.ChainsSnapshot;
import stickbreak.core.internal.runtime.checkpoint.Checkpoints;
import stickbreak.core.internal.runtime.run.TracePoint;

/**
 * The driver's part of a checkpoint, stored field for field: a change needs a new checkpoint
 * format. The preparation and the search are not in it, because a resumed run repeats them.
 *
 * @param rounds the most to keep
 * @param thinned by kept round, chain and component
 * @param partitions how often each was drawn, for a small table
 */
record FitSnapshot(
    int round,
    List<String> shards,
    ChainsSnapshot chains,
    int burnIn,
    int rounds,
    double spent,
    List<TracePoint> trace,
    int stride,
    List<List<List<Statistics>>> thinned,
    Map<String, Integer> partitions)
    implements Checkpoints.State {}
