package stickbreak.core.internal.inference.mcmc.consensus;

import java.io.Serializable;
import java.util.List;
import stickbreak.core.internal.bayes.family.Statistics;

/**
 * One round of one shard's chain.
 *
 * @param labels places in {@code clusters} of the shard's own rows; empty unless they were asked
 *     for
 */
record ShardDraw(List<Cluster> clusters, double concentration, int[] labels)
    implements Serializable {
  /**
   * One cluster.
   *
   * @param statistics of the shard's own rows. Each shared row is one shard's own, and so counts
   *     once.
   * @param sharedRows one bit for each shared row
   */
  record Cluster(Statistics statistics, long[] sharedRows) implements Serializable {}
}
