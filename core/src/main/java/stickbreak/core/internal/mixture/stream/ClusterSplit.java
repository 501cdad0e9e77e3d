package stickbreak.core.internal.mixture.stream;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import stickbreak.core.internal.bayes.family.MeanCovariance;
import stickbreak.core.internal.bayes.family.Valley;

/**
 * A parting of one cluster's components.
 *
 * @param ratio of the shallowest valley between the two sides
 * @param side the serials of one side
 */
record ClusterSplit(double ratio, Set<Long> side) {
  /** The weakest link of the strongest spanning tree, by Prim's method. */
  static ClusterSplit weakest(StreamFamily streamFamily, List<StreamComponent> members) {
    List<MeanCovariance> moments =
        members.stream().map(each -> streamFamily.moments(each.statistics())).toList();
    double[] links = new double[members.size()];
    Set<Long> reached = new HashSet<>();
    ClusterSplit weakest = new ClusterSplit(Double.POSITIVE_INFINITY, Set.of());
    for (int last = 0; reached.size() + 1 < links.length; ) {
      reached.add(members.get(last).serial());
      int next = -1;
      for (int k = 0; k < links.length; k++) {
        if (!reached.contains(members.get(k).serial())) {
          links[k] = Math.max(links[k], new Valley(moments.get(last), moments.get(k)).ratio());
          next = next < 0 || links[k] > links[next] ? k : next;
        }
      }
      if (links[next] < weakest.ratio()) {
        weakest = new ClusterSplit(links[next], Set.copyOf(reached));
      }
      last = next;
    }
    return weakest;
  }
}
