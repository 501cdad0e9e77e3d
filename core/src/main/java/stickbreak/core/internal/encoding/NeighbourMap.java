package stickbreak.core.internal.encoding;

import static stickbreak.core.internal.runtime.data.Rows.TILE;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.bayes.family.ColumnMoments;
import stickbreak.core.internal.encoding.graph.NeighbourEmbedding;
import stickbreak.core.internal.runtime.data.LocalityOrder;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.engine.Parallel;
import stickbreak.core.internal.runtime.kernel.Neighbours;
import stickbreak.core.internal.runtime.math.Indices;
import stickbreak.core.internal.runtime.math.PrincipalAxes;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.math.Vectors;

/**
 * Standardised rows in a {@link NeighbourEmbedding} of a sample, the landmarks. It has no Jacobian
 * and no inverse, so a model that uses it describes its components in the columns too.
 *
 * <ol>
 *   <li>A row is divided by its columns' ranges, centred, projected on the principal axes and, if
 *       it is wide, scaled to length 1. Ranges keep a column that is seldom filled, such as a pixel
 *       at the edge, from counting as much as the others.
 *   <li>It goes where its nearest landmarks weigh most, so that it never falls between two groups.
 * </ol>
 */
public final class NeighbourMap implements Transform {
  private static final long serialVersionUID = 1L;

  static final int MOST_LANDMARKS = 10_000;
  private static final int LEAST_AXES = 32;
  private static final int MOST_AXES = 96;
  private static final double VARIANCE_SHARE = 0.8;
  private static final int NEIGHBOURS = 8;

  /** Only the tiles of landmarks with the nearest centres are searched. */
  private static final int SEARCHED_TILES = 24;

  /** With fewer columns a row's length says too much to be dropped, and rounding must be finer. */
  private static final int LEAST_COLUMNS_FOR_DIRECTIONS = 10;

  /** Places are stored in units of this many kernel widths, to lie on the scale of the columns. */
  private static final double UNIT = 5;

  /** Noise of this standard deviation keeps the embedding's small clumps from being components. */
  public static final double JITTER = 0.12 / UNIT;

  @JsonProperty private final float[] centre;

  /** By column and axis. */
  @JsonProperty private final float[][] loadings;

  /** By landmark and axis, in steps, with those of a tile close together. */
  @JsonProperty private final int[] landmarks;

  @JsonProperty private final float[][] places;

  /** Threads that race here build equal ones. */
  private transient volatile @Nullable Index index;

  private record Index(Rows landmarks, Rows tileCentres) {}

  @JsonCreator
  NeighbourMap(
      @JsonProperty("centre") float[] centre,
      @JsonProperty("loadings") float[][] loadings,
      @JsonProperty("landmarks") int[] landmarks,
      @JsonProperty("places") float[][] places) {
    this.centre = centre;
    this.loadings = loadings;
    this.landmarks = landmarks;
    this.places = places;
  }

  /** From standardised rows in random order. There must be more than {@link #NEIGHBOURS}. */
  static NeighbourMap learn(List<double[]> sample, long key) {
    List<double[]> rows = sample.subList(0, Math.min(sample.size(), MOST_LANDMARKS));
    List<DoubleSummaryStatistics> columns =
        Parallel.map(
            rows.get(0).length,
            column ->
                rows.stream()
                    .mapToDouble(row -> row[column])
                    .filter(value -> !Double.isNaN(value))
                    .summaryStatistics());
    float[] centre = Vectors.floats(columns.size(), column -> columns.get(column).getAverage());
    double[] weights =
        columns.stream()
            .mapToDouble(
                seen -> seen.getMax() > seen.getMin() ? 1 / (seen.getMax() - seen.getMin()) : 0)
            .toArray();
    float[][] loadings = loadings(rows, centre, weights, new Rng(key));
    List<double[]> points =
        Parallel.map(rows.size(), row -> direction(rows.get(row), centre, loadings));
    List<double[]> places = embed(points, key);
    int[] order = LocalityOrder.of(Rows.of(places));
    int axes = loadings[0].length;
    int[] landmarks = new int[points.size() * axes];
    for (int at = 0; at < landmarks.length; at++) {
      landmarks[at] =
          (int) Math.round(steps(centre.length) * points.get(order[at / axes])[at % axes]);
    }
    return new NeighbourMap(
        centre,
        loadings,
        landmarks,
        Arrays.stream(order)
            .mapToObj(
                row -> Vectors.floats(NeighbourEmbedding.DIMENSIONS, axis -> places.get(row)[axis]))
            .toArray(float[][]::new));
  }

  /** Places for some {@link #landmarks()}, on the scale of this map's. */
  public static List<double[]> embed(List<double[]> points, long key) {
    List<double[]> places = NeighbourEmbedding.of(points, NeighbourEmbedding.DIMENSIONS, key);
    double[] mean = Vectors.mean(places);
    return places.stream()
        .map(place -> Vectors.times(Vectors.plus(place, -1, mean), 1 / UNIT))
        .toList();
  }

  private static float[][] loadings(
      List<double[]> rows, float[] centre, double[] weights, Rng rng) {
    List<PrincipalAxes.Point> points =
        Parallel.map(
            rows.size(),
            row -> {
              double[] values = rows.get(row).clone();
              Arrays.setAll(
                  values,
                  at -> Double.isNaN(values[at]) ? 0 : (values[at] - centre[at]) * weights[at]);
              return new PrincipalAxes.Point(null, values);
            });
    double left =
        VARIANCE_SHARE
            * points.stream()
                .mapToDouble(point -> Vectors.dot(point.values(), point.values()))
                .average()
                .orElseThrow();
    PrincipalAxes axes = PrincipalAxes.of(points, centre.length, MOST_AXES, rng);
    int count = 0;
    while (count < axes.size() && (count < LEAST_AXES || left > 0)) {
      left -= axes.variances()[count++];
    }
    int kept = count;
    return IntStream.range(0, centre.length)
        .mapToObj(
            column ->
                Vectors.floats(
                    Math.max(1, kept),
                    axis -> axis < kept ? weights[column] * axes.loadings()[column][axis] : 0))
        .toArray(float[][]::new);
  }

  /** A missing cell counts as its column's mean. */
  private static double[] direction(double[] row, float[] centre, float[][] loadings) {
    float[] sums = new float[loadings[0].length];
    for (int column = 0; column < centre.length; column++) {
      float gap = Double.isNaN(row[column]) ? 0 : (float) row[column] - centre[column];
      float[] loading = loadings[column];
      for (int axis = 0; axis < sums.length; axis++) {
        sums[axis] += gap * loading[axis];
      }
    }
    double[] point = IntStream.range(0, sums.length).mapToDouble(axis -> sums[axis]).toArray();
    return centre.length < LEAST_COLUMNS_FOR_DIRECTIONS ? point : Vectors.unit(point);
  }

  private static double steps(int columns) {
    return columns < LEAST_COLUMNS_FOR_DIRECTIONS ? 10_000 : 200;
  }

  /** The landmarks' directions. */
  public List<double[]> landmarks() {
    int axes = loadings[0].length;
    return IntStream.range(0, places.length)
        .mapToObj(
            row ->
                IntStream.range(0, axes)
                    .mapToDouble(axis -> landmarks[row * axes + axis] / steps(centre.length))
                    .toArray())
        .toList();
  }

  /** The landmarks' places. */
  public List<double[]> places() {
    return Arrays.stream(places)
        .map(place -> IntStream.range(0, place.length).mapToDouble(axis -> place[axis]).toArray())
        .toList();
  }

  @Override
  public int width() {
    return NeighbourEmbedding.DIMENSIONS;
  }

  @Override
  public double apply(double[] row, double[] into) {
    double[] direction = direction(row, centre, loadings);
    float[] point = Vectors.floats(direction.length, axis -> direction[axis]);
    Index known = index();
    Rows centres = known.tileCentres;
    int[] tiles =
        new Neighbours(centres)
            .near(point, Indices.all(centres.tiles()), -1, Math.min(SEARCHED_TILES, centres.size()))
            .places();
    Neighbours.Nearest nearest = new Neighbours(known.landmarks).near(point, tiles, -1, NEIGHBOURS);
    double[] best = new double[0];
    for (int around : nearest.places()) {
      double[] shares = shares(nearest, places[around]);
      best = Vectors.sum(shares) > Vectors.sum(best) ? shares : best;
    }
    double total = Vectors.sum(best);
    Arrays.fill(into, 0, width(), 0);
    for (int rank = 0; rank < best.length; rank++) {
      for (int axis = 0; axis < width(); axis++) {
        into[axis] += best[rank] / total * places[nearest.places()[rank]][axis];
      }
    }
    return 0;
  }

  /** Each near landmark's weight: by the inverse fourth power of its distance, if it lies here. */
  private double[] shares(Neighbours.Nearest nearest, float[] here) {
    double[] shares = new double[NEIGHBOURS];
    for (int rank = 0; rank < NEIGHBOURS; rank++) {
      float[] there = places[nearest.places()[rank]];
      double squares = 0;
      for (int axis = 0; axis < here.length; axis++) {
        squares += (here[axis] - there[axis]) * (here[axis] - there[axis]);
      }
      double far = (1e-9 + nearest.squares()[rank]) * (1 + UNIT * UNIT * squares);
      shares[rank] = 1 / (far * far);
    }
    return shares;
  }

  private Index index() {
    Index known = index;
    if (known == null) {
      List<double[]> points = landmarks();
      Rows rows = Rows.of(points);
      known =
          new Index(
              rows,
              Rows.of(
                  IntStream.range(0, rows.tiles())
                      .mapToObj(
                          tile ->
                              Vectors.mean(
                                  points.subList(tile * TILE, tile * TILE + rows.sizeOf(tile))))
                      .toList()));
      index = known;
    }
    return known;
  }

  @Override
  public ColumnMoments restore(ColumnMoments output) {
    throw new IllegalStateException("An embedding has no inverse.");
  }
}
