package stickbreak.core.internal.mixture.stream;

import java.util.Arrays;
import java.util.List;
import stickbreak.core.internal.bayes.family.Statistics;
import stickbreak.core.internal.encoding.Encoding;
import stickbreak.core.internal.mixture.model.ClusterIds;
import stickbreak.core.internal.mixture.model.Components;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.mixture.model.StoredDraw;
import stickbreak.core.internal.mixture.model.Tree;
import stickbreak.core.internal.runtime.math.Indices;
import stickbreak.core.internal.runtime.math.Vectors;

/**
 * The mixture as a model, whose tree joins each cluster's components first, and then the nearest
 * clusters.
 */
final class StreamModel {
  private StreamModel() {}

  static Model of(ClusterRegistry registry, Encoding encoding) {
    StreamFamily streamFamily = registry.streamFamily();
    List<StreamComponent> components = registry.components();
    int count = components.size();
    List<Statistics> statistics = registry.statistics();
    List<double[]> means =
        statistics.stream().map(each -> streamFamily.family().posterior(each).mean()).toList();
    double[] gaps = new double[count];
    Arrays.fill(gaps, Double.POSITIVE_INFINITY);
    int[] nearest = new int[count];
    boolean[] reached = new boolean[count];
    for (int last = 0; last >= 0; ) {
      reached[last] = true;
      int next = -1;
      for (int k = 0; k < count; k++) {
        if (!reached[k]) {
          double gap =
              components.get(k).cluster() == components.get(last).cluster()
                  ? -1
                  : Vectors.squaredDistance(means.get(k), means.get(last));
          if (gap < gaps[k]) {
            gaps[k] = gap;
            nearest[k] = last;
          }
          next = next < 0 || gaps[k] < gaps[next] ? k : next;
        }
      }
      last = next;
    }
    Tree tree =
        new Tree(
            Arrays.stream(Vectors.order(count - 1, k -> gaps[k + 1]))
                .mapToObj(k -> new Tree.Join(nearest[k + 1], k + 1))
                .toList());
    int[] ids =
        new int[(int) components.stream().mapToInt(StreamComponent::cluster).distinct().count()];
    Model model =
        new Model(
            encoding,
            new Components(
                streamFamily.family(),
                statistics,
                List.of(new StoredDraw(statistics, Indices.all(count)))),
            statistics.stream().mapToLong(each -> Math.round(each.count())).toArray(),
            tree,
            ids.length);
    for (int k = 0; k < count; k++) {
      ids[model.clusterOf(k)] = components.get(k).cluster();
    }
    return model.withIds(new ClusterIds(ids, registry.nextId()));
  }
}
