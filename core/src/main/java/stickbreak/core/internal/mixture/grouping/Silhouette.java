package stickbreak.core.internal.mixture.grouping;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import stickbreak.core.internal.runtime.math.Vectors;

/**
 * The mean silhouette, with a row's distance to a group as the root mean square distance to its
 * rows.
 */
final class Silhouette {
  private static final int MOST_ROWS = 2_000;
  private static final int MOST_GROUPS = 300;

  /** A group under this share of the mean size is no row's nearest other group. */
  private static final double NEGLIGIBLE = 0.1;

  private final NeighbourGraph graph;
  private final int rows;
  private Map<Group, double[]> distances = Map.of();

  Silhouette(NeighbourGraph graph) {
    this.graph = graph;
    rows = Math.min(MOST_ROWS, graph.points().length);
  }

  /** Nothing for one sizeable group, or for very many. */
  OptionalDouble of(List<Group> groups) {
    double least = NEGLIGIBLE * Group.meanSize(groups);
    List<Group> sizeable = groups.stream().filter(group -> group.size() >= least).toList();
    if (sizeable.size() < 2 || sizeable.size() > MOST_GROUPS) {
      return OptionalDouble.empty();
    }
    double[] inside = new double[rows];
    double[] outside = new double[rows];
    Arrays.fill(outside, Double.POSITIVE_INFINITY);
    Map<Group, double[]> kept = new HashMap<>();
    for (Group group : sizeable) {
      double[] toGroup = Objects.requireNonNullElseGet(distances.get(group), () -> measure(group));
      kept.put(group, toGroup);
      BitSet own = new BitSet();
      Arrays.stream(graph.rows(group)).forEach(own::set);
      for (int row = 0; row < rows; row++) {
        if (own.get(row)) {
          inside[row] = toGroup[row];
        } else {
          outside[row] = Math.min(outside[row], toGroup[row]);
        }
      }
    }
    distances = kept;
    return IntStream.range(0, rows)
        .filter(row -> inside[row] > 0)
        .mapToDouble(row -> (outside[row] - inside[row]) / Math.max(outside[row], inside[row]))
        .average();
  }

  private double[] measure(Group group) {
    double[] centre = graph.scaled(group.blob().mean());
    double variance = graph.squaredRadius(group);
    return IntStream.range(0, rows)
        .mapToDouble(
            row -> Math.sqrt(Vectors.squaredDistance(graph.points()[row], centre) + variance))
        .toArray();
  }
}
