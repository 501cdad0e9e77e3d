package stickbreak.core.internal.report.mixture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import stickbreak.core.internal.encoding.graph.NeighbourEmbedding;
import stickbreak.core.internal.runtime.math.PrincipalAxes;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.math.Vectors;

/**
 * Points laid out in two dimensions.
 *
 * @param linear whether it is a projection, and not a layout by neighbours
 */
record Plane(double[] across, double[] up, boolean linear) {
  /** A projection will do if this share of the points lie next to one of their own cluster. */
  private static final double CLEAR_ENOUGH = 0.9;

  /** What a layout by neighbours must gain in that share, to be worth its warped distances. */
  private static final double LEAST_GAIN = 0.05;

  private static final int LEAST_POINTS_FOR_NEIGHBOURS = 100;
  private static final int AXES_TRIED = 6;
  private static final int MOST_PAIRED_COLUMNS = 5;
  private static final int LEAST_JUDGED_POINTS = 5;

  /**
   * In standard deviations of all rows. No cluster counts as tighter, and no outlier as further.
   */
  private static final double LEAST_SPREAD = 0.1;

  private static final double REACH = 8;

  static Plane of(List<double[]> points, int[] clusters) {
    Plane projected = project(inClusterWidths(points, clusters));
    double clarity = projected.clarity(clusters);
    if (clarity < CLEAR_ENOUGH) {
      for (Plane pair : columnPairs(points)) {
        double own = pair.clarity(clusters);
        if (own > clarity) {
          projected = pair;
          clarity = own;
        }
      }
    }
    if (clarity >= CLEAR_ENOUGH || points.size() < LEAST_POINTS_FOR_NEIGHBOURS) {
      return projected;
    }
    Plane unfolded = of(NeighbourEmbedding.of(points, 2, 1), false);
    return unfolded.clarity(clusters) >= clarity + LEAST_GAIN ? unfolded : projected;
  }

  /** The widest plane can hide a small cluster that two plain columns show. */
  private static List<Plane> columnPairs(List<double[]> points) {
    int columns = points.get(0).length;
    List<Plane> pairs = new ArrayList<>();
    for (int first = 0; columns <= MOST_PAIRED_COLUMNS && first < columns; first++) {
      for (int second = first + 1; second < columns; second++) {
        pairs.add(new Plane(column(points, first), column(points, second), true));
      }
    }
    return pairs;
  }

  private static double[] column(List<double[]> points, int at) {
    return points.stream().mapToDouble(point -> point[at]).toArray();
  }

  /** Centred, and scaled by the spread within clusters, so that the gaps between them stand out. */
  private static List<double[]> inClusterWidths(List<double[]> points, int[] clusters) {
    List<double[]> scaled = points.stream().map(double[]::clone).toList();
    int[] sizes = sizes(clusters);
    for (int column = 0; column < points.get(0).length; column++) {
      double[] values = column(points, column);
      double[] means = new double[sizes.length];
      for (int row = 0; row < values.length; row++) {
        means[clusters[row]] += values[row] / sizes[clusters[row]];
      }
      double mean = Vectors.sum(values) / values.length;
      double total = rootMeanSquare(values.length, row -> values[row] - mean);
      double within = rootMeanSquare(values.length, row -> values[row] - means[clusters[row]]);
      // With one cluster all columns would get one spread, and no direction would be the widest.
      double width = sizes.length == 1 ? 1 : Math.max(within, LEAST_SPREAD * total);
      for (int row = 0; row < values.length; row++) {
        double offset = Math.max(-REACH * total, Math.min(REACH * total, values[row] - mean));
        scaled.get(row)[column] = total > 1e-6 ? offset / width : 0;
      }
    }
    return scaled;
  }

  private static double rootMeanSquare(int count, IntToDoubleFunction value) {
    return Math.sqrt(
        IntStream.range(0, count).mapToDouble(value).map(each -> each * each).sum() / count);
  }

  private static Plane project(List<double[]> centred) {
    List<PrincipalAxes.Point> points =
        centred.stream().map(point -> new PrincipalAxes.Point(null, point)).toList();
    PrincipalAxes axes = PrincipalAxes.of(points, centred.get(0).length, AXES_TRIED, new Rng(1));
    List<double[]> places =
        points.stream().map(point -> Arrays.copyOf(axes.project(point), 2)).toList();
    return of(places, true);
  }

  static Plane of(List<double[]> places, boolean linear) {
    return new Plane(column(places, 0), column(places, 1), linear);
  }

  /**
   * The share of a cluster's points whose nearest other point is its own, averaged over clusters.
   */
  private double clarity(int[] clusters) {
    int[] sizes = sizes(clusters);
    double[] agreeing = new double[sizes.length];
    for (int point = 0; point < across.length; point++) {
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
      agreeing[clusters[point]] += clusters[nearest] == clusters[point] ? 1 : 0;
    }
    return IntStream.range(0, sizes.length)
        .filter(cluster -> sizes[cluster] >= LEAST_JUDGED_POINTS)
        .mapToDouble(cluster -> agreeing[cluster] / sizes[cluster])
        .average()
        .orElse(1);
  }

  private static int[] sizes(int[] clusters) {
    int[] sizes = new int[Arrays.stream(clusters).max().orElseThrow() + 1];
    Arrays.stream(clusters).forEach(cluster -> sizes[cluster]++);
    return sizes;
  }
}
