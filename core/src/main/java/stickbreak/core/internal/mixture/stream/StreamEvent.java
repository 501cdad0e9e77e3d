package stickbreak.core.internal.mixture.stream;

import java.util.List;

/**
 * A change in a stream's clusters.
 *
 * @param batch from 0
 * @param event birth, death, split or merge
 * @param cluster the one that was born, died, split off, or took another in
 * @param related for a split the cluster that it left; for a merge the one that ended
 * @param share the cluster's share of the remembered rows; for a birth, of the batch
 */
public record StreamEvent(
    long batch, String event, int cluster, List<Integer> related, double share) {}
