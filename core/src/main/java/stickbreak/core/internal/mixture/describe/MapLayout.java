package stickbreak.core.internal.mixture.describe;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.mixture.model.RowMap;
import stickbreak.core.internal.runtime.data.InputRow;
import stickbreak.core.internal.runtime.engine.Parallel;
import stickbreak.core.internal.runtime.math.Buckets;
import stickbreak.core.internal.runtime.math.Indices;
import stickbreak.core.internal.runtime.math.PrincipalAxes;
import stickbreak.core.internal.runtime.math.Quantiles;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.math.Vectors;
import stickbreak.core.internal.runtime.math.Weights;

/** Chooses the map of a model, from a uniform sample of its rows. */
public final class MapLayout {
  /** Sparse points with more coordinates are first taken on this many principal axes. */
  private static final int MOST_COORDINATES = 48;

  private static final int LEAST_ROWS_OF_A_PIECE = 3;

  private MapLayout() {}

  public static RowMap learn(Model model, List<ScoredRow> rows) {
    int[] used = model.usedColumns().stream().limit(3).toArray();
    if (rows.size() < 2
        || model.encoding().isConstant()
        || (used.length <= 2
            && model.profiledColumns() > 0
            && model.roles().categorical().isEmpty()
            && !model.isEmbedded())) {
      return new RowMap(
          Arrays.copyOf(used, Math.max(1, Math.min(2, used.length))),
          new float[0][],
          new double[0][]);
    }
    List<InputRow> points =
        Parallel.map(
            rows.size(),
            at -> RowMap.point(model, rows.get(at).values(), rows.get(at).component()));
    int width = points.get(0).columns();
    PrincipalAxes axes =
        width > MOST_COORDINATES && points.get(0).indices() != null
            ? PrincipalAxes.of(
                points.stream().map(MapLayout::sparse).toList(),
                width,
                MOST_COORDINATES / 2,
                new Rng(1))
            : null;
    int[] components = rows.stream().mapToInt(ScoredRow::component).toArray();
    Plane plane =
        Plane.of(
            points.stream()
                .map(
                    point ->
                        axes == null
                            ? point.toDense()
                            : Arrays.copyOf(axes.project(sparse(point)), MOST_COORDINATES / 2))
                .toList(),
            Arrays.stream(components).map(model::clusterOf).toArray());
    float[][] loadings = new float[2][];
    Arrays.setAll(
        loadings,
        axis ->
            Vectors.floats(
                width,
                at ->
                    axes == null
                        ? plane.axes()[axis][at]
                        : Vectors.dot(axes.loadings()[at], plane.axes()[axis])));
    List<double[]> flat = points.stream().map(point -> RowMap.project(loadings, point)).toList();
    double[][] pieces = new double[model.components()][];
    if (plane.layout().isEmpty()) {
      Arrays.fill(pieces, new double[] {0, 0, 1});
    } else {
      fitPieces(model, Buckets.of(components, pieces.length), flat, plane.layout(), pieces);
    }
    return new RowMap(new int[0], loadings, pieces);
  }

  private static PrincipalAxes.Point sparse(InputRow point) {
    return new PrincipalAxes.Point(point.indices(), point.values());
  }

  /**
   * Moves and scales each component's projected rows to where the layout has them. The model then
   * needs to store no row. A component with too few rows here goes with the nearest that has
   * enough.
   */
  private static void fitPieces(
      Model model, Buckets members, List<double[]> flat, List<double[]> layout, double[][] pieces) {
    int least =
        Math.min(
            LEAST_ROWS_OF_A_PIECE,
            members.groups().stream().mapToInt(own -> own.length).max().orElseThrow());
    int[] seen = Indices.where(pieces.length, k -> members.of(k).length >= least);
    for (int k : seen) {
      double[] from = middle(members.of(k), flat);
      double[] to = middle(members.of(k), layout);
      double scale = from[2] > 0 ? to[2] / from[2] : 0;
      pieces[k] = new double[] {to[0] - scale * from[0], to[1] - scale * from[1], scale};
    }
    List<double[]> means =
        model.mixture().statistics().stream()
            .map(each -> model.mixture().family().posterior(each).mean())
            .toList();
    for (int k = 0; k < pieces.length; k++) {
      double[] mean = means.get(k);
      if (Arrays.binarySearch(seen, k) < 0) {
        pieces[k] =
            pieces[
                seen[
                    Weights.largest(
                        Arrays.stream(seen)
                            .mapToDouble(other -> -Vectors.squaredDistance(mean, means.get(other)))
                            .toArray())]];
      }
    }
  }

  /** The medians of both coordinates, and the median distance from there. */
  private static double[] middle(int[] rows, List<double[]> places) {
    double x = median(rows, row -> places.get(row)[0]);
    double y = median(rows, row -> places.get(row)[1]);
    return new double[] {
      x, y, median(rows, row -> StrictMath.hypot(places.get(row)[0] - x, places.get(row)[1] - y))
    };
  }

  private static double median(int[] rows, IntToDoubleFunction value) {
    return Quantiles.at(Arrays.stream(rows).mapToDouble(value).sorted().toArray(), 0.5);
  }
}
