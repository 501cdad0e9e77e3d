package stickbreak.core.internal.mixture.refit;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import stickbreak.core.internal.bayes.family.ColumnMoments;
import stickbreak.core.internal.mixture.grouping.Constraints;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.runtime.math.Indices;
import stickbreak.core.internal.runtime.math.Vectors;
import stickbreak.core.internal.runtime.math.Weights;

/**
 * Keeps the earlier clusters where the rows show nothing new. Two fits of one population have much
 * the same components, but may cut them differently, which is no change in the rows. The rule is
 * our own.
 */
final class Inheritance {
  /** A border is old if this share of the rows of each earlier component lies on one side of it. */
  private static final double LEAST_PURITY = 0.8;

  /** The most total variation between the shares of a cluster's components, then and now. */
  private static final double MOST_SHIFT = 0.25;

  /** The most mean squared distance from the earlier centre in any column, in earlier variances. */
  private static final double MOST_SPREAD = 2.5;

  /** No row counts as further out than this, squared. */
  private static final double FURTHEST = 16;

  private final Model today;
  private final Model earlier;

  /** By earlier component and today's cluster, the rows that both hold. */
  private final double[][] divided;

  /** By today's component and earlier cluster. */
  private final double[][] sources;

  /** By today's component: all its rows, also those that the earlier model finds strange. */
  private final double[] rows;

  /** By earlier cluster. */
  private final Map<Integer, List<ReferenceRows.Reference>> members;

  Inheritance(Model today, Model earlier, ReferenceRows.Scored scored) {
    members =
        scored.familiar().stream()
            .collect(Collectors.groupingBy(row -> earlier.clusterOf(row.earlierComponent())));
    this.today = today;
    this.earlier = earlier;
    divided = new double[earlier.components()][today.clusters()];
    sources = new double[today.components()][earlier.clusters()];
    rows = new double[today.components()];
    scored.all().forEach(row -> rows[row.component()] += row.rows());
    for (ReferenceRows.Reference row : scored.familiar()) {
      divided[row.earlierComponent()][today.clusterOf(row.component())] += row.rows();
      sources[row.component()][earlier.clusterOf(row.earlierComponent())] += row.rows();
    }
  }

  /** Today's model, with the components that lie in one unchanged cluster as one cluster. */
  Model model() {
    List<Boolean> unchanged =
        IntStream.range(0, earlier.clusters()).mapToObj(this::isUnchanged).toList();
    return Constraints.apply(
        today,
        IntStream.range(0, rows.length)
            .mapToObj(
                k -> {
                  int source = Weights.largest(sources[k]);
                  return unchanged.get(source) && 2 * Vectors.sum(sources[k]) > rows[k]
                      ? Integer.toString(source)
                      : "";
                })
            .toList());
  }

  private boolean isUnchanged(int cluster) {
    int[] own = Indices.where(divided.length, k -> earlier.clusterOf(k) == cluster);
    double now = Arrays.stream(own).mapToDouble(k -> Vectors.sum(divided[k])).sum();
    double undivided =
        Arrays.stream(own).mapToDouble(k -> divided[k][Weights.largest(divided[k])]).sum();
    double shift =
        Arrays.stream(own)
            .mapToDouble(
                k ->
                    Math.abs(
                        Vectors.sum(divided[k]) / now
                            - (double) earlier.sizes()[k] / (double) earlier.clusterSize(cluster)))
            .sum();
    return now > 0
        && undivided >= LEAST_PURITY * now
        && shift / 2 <= MOST_SHIFT
        && liesAsBefore(cluster);
  }

  private boolean liesAsBefore(int cluster) {
    ColumnMoments then = earlier.mixture().family().describe(earlier.pooled(cluster));
    for (int column = 0; column < earlier.encoding().measurements(); column++) {
      double mean = then.meanOf(column);
      double variance = then.covarianceOf(column, column);
      double squares = 0;
      double count = 0;
      for (ReferenceRows.Reference row : members.getOrDefault(cluster, List.of())) {
        double gap = row.measurements()[column] - mean;
        count += row.rows() * row.weight();
        squares +=
            Math.abs(gap) > 0
                ? row.rows() * row.weight() * Math.min(FURTHEST, gap * gap / variance)
                : 0;
      }
      if (squares > MOST_SPREAD * count) {
        return false;
      }
    }
    return true;
  }
}
