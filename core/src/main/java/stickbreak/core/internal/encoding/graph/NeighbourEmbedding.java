package stickbreak.core.internal.encoding.graph;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import stickbreak.core.internal.runtime.engine.Parallel;
import stickbreak.core.internal.runtime.math.Buckets;
import stickbreak.core.internal.runtime.math.Keys;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.PrincipalAxes;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.math.Vectors;

/**
 * Places points in a few dimensions so that neighbours stay together. The links' weights are those
 * of UMAP (McInnes, Healy and Melville, 2018, section 3.1), and the forces those of negative
 * sampling under a Cauchy kernel. It is approximate, and the same key gives the same bits.
 *
 * <ol>
 *   <li>The points start on their principal axes.
 *   <li>In each epoch, each point in turn is pulled along its links, and pushed from a few others
 *       picked at random, by steps that shrink to nothing.
 * </ol>
 */
public final class NeighbourEmbedding {
  /** Places have at most this many. */
  public static final int DIMENSIONS = 4;

  private static final int NEIGHBOURS = 15;
  private static final int EPOCHS = 150;
  private static final int PUSHES = 8;

  /** The strength of a point's pushes, over that of its pulls. */
  private static final float REPULSION = 4;

  /** The first axis's standard deviation at the start, where the kernel's width is 1. */
  private static final double START_SPREAD = 3;

  private final int[] starts;
  private final int[] targets;
  private final float[] weights;
  private final float[] places;

  private NeighbourEmbedding(NeighbourGraph graph, float[] places) {
    this.places = places;
    List<double[]> memberships = Parallel.map(graph.size(), point -> memberships(graph, point));
    int degree = graph.degree();
    // Each link has a slot at both of its ends. A mutual one leaves the second unused.
    int[] owners = new int[2 * graph.size() * degree];
    float[] unions = new float[graph.size() * degree];
    for (int link = 0; link < unions.length; link++) {
      int point = link / degree;
      int other = graph.nearest(point)[link % degree];
      int back = graph.rank(other, point);
      double there = memberships.get(point)[link % degree];
      unions[link] =
          (float) (back < 0 ? there : there + (1 - there) * memberships.get(other)[back]);
      owners[2 * link] = point;
      owners[2 * link + 1] = back < 0 ? other : -1;
    }
    Buckets slots = Buckets.of(owners, graph.size());
    starts = slots.starts();
    targets =
        Arrays.stream(slots.indices())
            .map(
                slot ->
                    slot % 2 == 0
                        ? graph.nearest(slot / 2 / degree)[slot / 2 % degree]
                        : slot / 2 / degree)
            .toArray();
    weights = Vectors.floats(targets.length, at -> unions[slots.indices()[at] / 2]);
  }

  /** There must be at least two points. */
  public static List<double[]> of(List<double[]> points, int dimensions, long key) {
    NeighbourEmbedding layout =
        new NeighbourEmbedding(
            NeighbourGraph.of(points, NEIGHBOURS), start(points, dimensions, new Rng(key)));
    for (int epoch = 0; epoch < EPOCHS; epoch++) {
      for (int point = 0; point < points.size(); point++) {
        layout.move(point, 1 - epoch / (float) EPOCHS, Keys.child(Keys.child(key, epoch), point));
      }
    }
    return IntStream.range(0, points.size())
        .mapToObj(
            point ->
                IntStream.range(0, dimensions)
                    .mapToDouble(axis -> layout.places[point * DIMENSIONS + axis])
                    .toArray())
        .toList();
  }

  /** exp(−(distance − least distance)/σ), with the σ that makes them sum to log₂(degree + 1). */
  private static double[] memberships(NeighbourGraph graph, int point) {
    double[] gaps =
        IntStream.range(0, graph.degree())
            .mapToDouble(rank -> graph.distance(point, rank) - graph.distance(point, 0))
            .toArray();
    double total = Logs.log(gaps.length + 1) / Logs.log(2);
    double[] shares = new double[gaps.length];
    double low = 0;
    double high = 4 * gaps[gaps.length - 1] + 1e-9;
    for (int step = 0; step < 12; step++) {
      double width = (low + high) / 2;
      Arrays.setAll(shares, rank -> Logs.exp(-gaps[rank] / width));
      if (Vectors.sum(shares) > total) {
        high = width;
      } else {
        low = width;
      }
    }
    return shares;
  }

  /** Axes beyond the wanted ones start at 0, and no force moves them. */
  private static float[] start(List<double[]> points, int dimensions, Rng rng) {
    double[] mean = Vectors.mean(points);
    List<PrincipalAxes.Point> centred =
        points.stream()
            .map(point -> new PrincipalAxes.Point(null, Vectors.plus(point, -1, mean)))
            .toList();
    PrincipalAxes axes = PrincipalAxes.of(centred, mean.length, 3 * DIMENSIONS, rng);
    double scale = axes.size() == 0 ? 0 : START_SPREAD / Math.sqrt(axes.variances()[0]);
    float[] places = new float[points.size() * DIMENSIONS];
    for (int point = 0; point < points.size(); point++) {
      double[] place = Arrays.copyOf(axes.project(centred.get(point)), dimensions);
      for (int axis = 0; axis < dimensions; axis++) {
        places[point * DIMENSIONS + axis] = (float) (scale * place[axis] + 0.05 * rng.normal());
      }
    }
    return places;
  }

  /** The coordinates stay in registers, which makes this several times as fast as a loop. */
  private void move(int point, float rate, long key) {
    int at = point * DIMENSIONS;
    float x = places[at];
    float y = places[at + 1];
    float z = places[at + 2];
    float w = places[at + 3];
    float pull = 0;
    int end = starts[point + 1];
    for (int slot = starts[point]; slot < end + PUSHES; slot++) {
      int other =
          slot < end
              ? targets[slot]
              : (int) (((Keys.child(key, slot) >>> 32) * (starts.length - 1)) >>> 32);
      float dx = x - places[other * DIMENSIONS];
      float dy = y - places[other * DIMENSIONS + 1];
      float dz = z - places[other * DIMENSIONS + 2];
      float dw = w - places[other * DIMENSIONS + 3];
      float kernel = 1 / (1 + (dx * dx + dy * dy) + (dz * dz + dw * dw));
      pull += slot < end ? weights[slot] : 0;
      float force =
          rate * kernel * (slot < end ? -weights[slot] : REPULSION / PUSHES * pull * kernel);
      x += force * dx;
      y += force * dy;
      z += force * dz;
      w += force * dw;
    }
    places[at] = x;
    places[at + 1] = y;
    places[at + 2] = z;
    places[at + 3] = w;
  }
}
