package stickbreak.core.internal.mixture.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The numbers by which users know the clusters.
 *
 * @param ids by falling size of the clusters
 * @param next above every id that this model or an earlier one has used
 */
public record ClusterIds(int[] ids, int next) implements Serializable {
  public ClusterIds {
    if (Arrays.stream(ids).filter(id -> id >= 0 && id < next).distinct().count() != ids.length) {
      throw new IllegalArgumentException("Ids must differ, and lie from 0 to below " + next);
    }
  }

  static ClusterIds inOrder(int clusters) {
    return new ClusterIds(IntStream.range(0, clusters).toArray(), clusters);
  }
}
