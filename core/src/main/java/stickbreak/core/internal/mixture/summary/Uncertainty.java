package stickbreak.core.internal.mixture.summary;

import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * How far the draws stray from the point estimate.
 *
 * @param components the posterior of their number, the few-row ones included
 * @param frequentPartitions for small tables only
 */
public record Uncertainty(
    Map<Integer, Double> components,
    CredibleBall credibleBall,
    List<PartitionCounts.Frequent> frequentPartitions)
    implements Serializable {}
