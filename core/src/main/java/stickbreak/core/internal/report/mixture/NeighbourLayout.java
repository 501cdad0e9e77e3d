package stickbreak.core.internal.report.mixture;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import stickbreak.core.internal.runtime.engine.Parallel;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.math.Vectors;

/**
 * Lays points out so that neighbours stay together, in the manner of LargeVis and UMAP: each point
 * is pulled to its nearest, and pushed from others picked at random. It never sees the clusters.
 */
final class NeighbourLayout {
  private static final int NEIGHBOURS = 8;
  private static final int EPOCHS = 200;
  private static final int PUSHES = 4;
  private static final double START_RADIUS = 10;
  private static final double LONGEST_STEP = 4;

  private NeighbourLayout() {}

  /** There must be more points than {@link #NEIGHBOURS}. */
  static Plane of(List<double[]> points, Plane start) {
    List<int[]> neighbours = Parallel.map(points.size(), point -> nearest(points, point));
    Rng rng = new Rng(1);
    double reach =
        DoubleStream.concat(Arrays.stream(start.across()), Arrays.stream(start.up()))
            .map(Math::abs)
            .max()
            .orElseThrow();
    double scale = reach > 0 ? START_RADIUS / reach : 0;
    double[][] places = new double[points.size()][];
    Arrays.setAll(
        places,
        point ->
            new double[] {
              scale * start.across()[point] + 0.01 * rng.normal(),
              scale * start.up()[point] + 0.01 * rng.normal()
            });
    for (int epoch = 0; epoch < EPOCHS; epoch++) {
      double rate = 1 - epoch / (double) EPOCHS;
      for (int point = 0; point < places.length; point++) {
        double[] place = places[point];
        for (int neighbour : neighbours.get(point)) {
          double pull = -rate / (1 + Vectors.squaredDistance(place, places[neighbour]));
          move(place, places[neighbour], pull / 2);
          move(places[neighbour], place, pull / 2);
          for (int push = 0; push < PUSHES; push++) {
            double[] other = places[rng.below(places.length)];
            double squared = Vectors.squaredDistance(place, other);
            move(place, other, rate / ((0.01 + squared) * (1 + squared)));
          }
        }
      }
    }
    return Plane.of(Arrays.asList(places), false);
  }

  private static void move(double[] place, double[] awayFrom, double force) {
    for (int axis = 0; axis < 2; axis++) {
      place[axis] +=
          Math.max(-LONGEST_STEP, Math.min(LONGEST_STEP, force * (place[axis] - awayFrom[axis])));
    }
  }

  private static int[] nearest(List<double[]> points, int point) {
    int[] nearest = new int[NEIGHBOURS];
    double[] distances = new double[NEIGHBOURS];
    Arrays.fill(distances, Double.POSITIVE_INFINITY);
    // Each point starts after itself, so that equal rows do not all pick the same few.
    for (int step = 1; step < points.size(); step++) {
      int other = (point + step) % points.size();
      double distance = Vectors.squaredDistance(points.get(point), points.get(other));
      int at = NEIGHBOURS - 1;
      if (distance < distances[at]) {
        for (; at > 0 && distances[at - 1] > distance; at--) {
          distances[at] = distances[at - 1];
          nearest[at] = nearest[at - 1];
        }
        distances[at] = distance;
        nearest[at] = other;
      }
    }
    return nearest;
  }
}
