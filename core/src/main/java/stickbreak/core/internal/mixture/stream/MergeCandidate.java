package stickbreak.core.internal.mixture.stream;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.commons.numbers.gamma.LogGamma;
import stickbreak.core.internal.bayes.family.Statistics;
import stickbreak.core.internal.inference.variational.Responsibilities;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.math.Vectors;
import stickbreak.core.internal.runtime.math.Weights;

/** Two near components, by their serials, and how they fare against their union. */
record MergeCandidate(long first, long second, PredictiveComparison comparison) {
  private static final int NEIGHBOURS = 2;

  /** A verdict waits for this many rows, or for half of those that the two remember. */
  private static final double ENOUGH_ROWS = 5_000;

  /**
   * The pairs that ScStream's ratio would merge, after they have predicted the rows from their
   * {@code pasts}.
   */
  static List<MergeCandidate> update(
      List<MergeCandidate> earlier,
      ClusterRegistry registry,
      List<Statistics> pasts,
      Rows rows,
      SoftAssignments assignments,
      double decay) {
    StreamFamily streamFamily = registry.streamFamily();
    List<StreamComponent> components = registry.components();
    int count = pasts.size();
    List<double[]> means =
        pasts.stream().map(each -> streamFamily.family().posterior(each).mean()).toList();
    double[] evidences =
        pasts.stream()
            .mapToDouble(each -> each.count() < 1e-3 ? Double.NaN : score(streamFamily, each))
            .toArray();
    Set<Integer> tried = new HashSet<>();
    List<MergeCandidate> all = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      double[] mean = means.get(k);
      double[] gaps =
          means.stream().mapToDouble(other -> -Vectors.squaredDistance(mean, other)).toArray();
      gaps[k] = Double.NEGATIVE_INFINITY;
      for (int rank = 0; rank < Math.min(NEIGHBOURS, count - 1); rank++) {
        int near = Weights.largest(gaps);
        gaps[near] = Double.NEGATIVE_INFINITY;
        int one = Math.min(k, near);
        int other = Math.max(k, near);
        if (!tried.add(one * count + other)) {
          continue;
        }
        Statistics union = pasts.get(one).plus(pasts.get(other));
        if (evidences[one] + evidences[other] < score(streamFamily, union)) {
          long first = components.get(one).serial();
          long second = components.get(other).serial();
          PredictiveComparison comparison =
              earlier.stream()
                  .filter(pair -> pair.first == first && pair.second == second)
                  .map(pair -> pair.comparison.times(decay))
                  .findFirst()
                  .orElse(PredictiveComparison.NONE);
          Responsibilities both =
              assignments.components().get(one).followedBy(assignments.components().get(other));
          all.add(
              new MergeCandidate(
                  first,
                  second,
                  comparison.plus(
                      streamFamily,
                      pasts.get(one),
                      pasts.get(other),
                      union,
                      rows.select(both.rows()),
                      both.weights(),
                      new float[both.rows().length])));
        }
      }
    }
    return all;
  }

  /** A component's factor in the posterior of a partition, with α = 1. */
  private static double score(StreamFamily streamFamily, Statistics statistics) {
    return streamFamily.evidence(statistics) + LogGamma.value(statistics.count());
  }

  /** Merges the two if both still live, and have predicted no better than one. */
  void settle(ClusterRegistry registry) {
    List<StreamComponent> pair =
        registry.components().stream()
            .filter(each -> each.serial() == first || each.serial() == second)
            .toList();
    if (pair.size() == 2) {
      double both = pair.get(0).count() + pair.get(1).count();

      if (comparison.rows() >= Math.min(ENOUGH_ROWS, both / 2) && comparison.lead() <= 0) {
        registry.merge(pair.get(0), pair.get(1));
      }
    }
  }
}
