package stickbreak.core.internal.mixture.describe;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import stickbreak.core.internal.encoding.graph.NeighbourEmbedding;
import stickbreak.core.internal.runtime.math.Buckets;
import stickbreak.core.internal.runtime.math.Indices;
import stickbreak.core.internal.runtime.math.PrincipalAxes;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.math.Vectors;

/**
 * A view of points in two dimensions that shows their clusters.
 *
 * @param axes the two directions of the best projection
 * @param layout each point's place in a layout by neighbours; empty if the projection will do
 */
record Plane(double[][] axes, List<double[]> layout) {
  /** A projection will do if this share of the points lie next to one of their own cluster. */
  private static final double CLEAR_ENOUGH = 0.9;

  /** What a layout by neighbours must gain in that share, to be worth its warped distances. */
  private static final double LEAST_GAIN = 0.05;

  private static final int LEAST_POINTS_FOR_NEIGHBOURS = 100;
  private static final int AXES_TRIED = 6;
  private static final int MOST_PAIRED_COLUMNS = 5;
  private static final int LEAST_JUDGED_POINTS = 5;
  private static final int MOST_JUDGED_POINTS = 60;

  /**
   * In standard deviations of all rows. No cluster counts as tighter, and no outlier as further.
   */
  private static final double LEAST_SPREAD = 0.1;

  private static final double REACH = 8;

  static Plane of(List<double[]> points, int[] clusters) {
    double[][] axes = widest(points, clusters);
    double clarity = clarity(project(points, axes), clusters);
    for (double[][] pair :
        clarity < CLEAR_ENOUGH ? columnPairs(points.get(0).length) : List.<double[][]>of()) {
      double own = clarity(project(points, pair), clusters);
      if (own > clarity) {
        axes = pair;
        clarity = own;
      }
    }
    if (clarity >= CLEAR_ENOUGH || points.size() < LEAST_POINTS_FOR_NEIGHBOURS) {
      return new Plane(axes, List.of());
    }
    List<double[]> layout = NeighbourEmbedding.of(points, 2, 1);
    return new Plane(axes, clarity(layout, clusters) >= clarity + LEAST_GAIN ? layout : List.of());
  }

  /** The widest plane can hide a small cluster that two plain columns show. */
  private static List<double[][]> columnPairs(int columns) {
    List<double[][]> pairs = new ArrayList<>();
    for (int first = 0; columns <= MOST_PAIRED_COLUMNS && first < columns; first++) {
      for (int second = first + 1; second < columns; second++) {
        double[][] pair = new double[2][columns];
        pair[0][first] = 1;
        pair[1][second] = 1;
        pairs.add(pair);
      }
    }
    return pairs;
  }

  private static List<double[]> project(List<double[]> points, double[][] axes) {
    return points.stream()
        .map(point -> new double[] {Vectors.dot(point, axes[0]), Vectors.dot(point, axes[1])})
        .toList();
  }

  /**
   * The principal axes, with each column scaled by its spread within clusters so that the gaps
   * stand out.
   */
  private static double[][] widest(List<double[]> points, int[] clusters) {
    List<double[]> scaled = points.stream().map(double[]::clone).toList();
    int[] sizes = new int[Indices.bound(clusters)];
    Arrays.stream(clusters).forEach(cluster -> sizes[cluster]++);
    double[] factors = new double[points.get(0).length];
    for (int column = 0; column < factors.length; column++) {
      int at = column;
      double[] values = points.stream().mapToDouble(point -> point[at]).toArray();
      double[] means = new double[sizes.length];
      for (int row = 0; row < values.length; row++) {
        means[clusters[row]] += values[row] / sizes[clusters[row]];
      }
      double mean = Vectors.sum(values) / values.length;
      double total = rootMeanSquare(values.length, row -> values[row] - mean);
      double within = rootMeanSquare(values.length, row -> values[row] - means[clusters[row]]);
      // With one cluster all columns would get one spread, and no direction would be the widest.
      double width = sizes.length == 1 ? 1 : Math.max(within, LEAST_SPREAD * total);
      factors[column] = total > 1e-6 ? 1 / width : 0;
      for (int row = 0; row < values.length; row++) {
        scaled.get(row)[column] =
            factors[column] * Math.max(-REACH * total, Math.min(REACH * total, values[row] - mean));
      }
    }
    PrincipalAxes principal =
        PrincipalAxes.of(
            scaled.stream().map(point -> new PrincipalAxes.Point(null, point)).toList(),
            factors.length,
            AXES_TRIED,
            new Rng(1));
    double[][] axes = new double[2][factors.length];
    for (int axis = 0; axis < Math.min(2, principal.size()); axis++) {
      for (int column = 0; column < factors.length; column++) {
        axes[axis][column] = factors[column] * principal.loadings()[column][axis];
      }
    }
    return axes;
  }

  private static double rootMeanSquare(int count, IntToDoubleFunction value) {
    return Math.sqrt(
        IntStream.range(0, count).mapToDouble(value).map(each -> each * each).sum() / count);
  }

  /**
   * The share of a cluster's points whose nearest other point is its own, averaged over clusters.
   */
  private static double clarity(List<double[]> places, int[] clusters) {
    double[] across = places.stream().mapToDouble(place -> place[0]).toArray();
    double[] up = places.stream().mapToDouble(place -> place[1]).toArray();
    return Buckets.of(clusters).groups().stream()
        .filter(own -> own.length >= LEAST_JUDGED_POINTS)
        .mapToDouble(
            own -> {
              int judged = Math.min(own.length, MOST_JUDGED_POINTS);
              return IntStream.range(0, judged)
                      .map(at -> own[at * own.length / judged])
                      .filter(point -> clusters[nearest(across, up, point)] == clusters[point])
                      .count()
                  / (double) judged;
            })
        .average()
        .orElse(1);
  }

  private static int nearest(double[] across, double[] up, int point) {
    int nearest = point;
    double least = Double.POSITIVE_INFINITY;
    for (int other = 0; other < across.length; other++) {
      double x = across[point] - across[other];
      double y = up[point] - up[other];
      if (other != point && x * x + y * y < least) {
        least = x * x + y * y;
        nearest = other;
      }
    }
    return nearest;
  }
}
