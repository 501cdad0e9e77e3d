package stickbreak.core.internal.encoding;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stickbreak.core.internal.runtime.data.Chunk;
import stickbreak.core.internal.runtime.engine.Pass;
import stickbreak.core.internal.runtime.engine.Table;
import stickbreak.core.internal.runtime.math.PrincipalAxes;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.math.Vectors;

/**
 * Finds directions that a sample's principal axes miss, because the rows that lie out along them
 * are too rare. One pass brings back the rows that the projection leaves most of, and any direction
 * that many of those share becomes an axis.
 */
final class RareAxes {
  private static final int MOST_ROWS = 500;
  private static final int MOST_AXES = 8;

  /** An axis must hold this many times the most that chance gives, by Marchenko and Pastur. */
  private static final double MARGIN = 3;

  private record Remote(long id, double squares, double[] centred) implements Serializable {}

  private static final Comparator<Remote> FURTHEST_FIRST =
      Comparator.<Remote>comparingDouble(row -> -row.squares).thenComparingLong(Remote::id);

  private RareAxes() {}

  static List<double[]> of(Table table, Scaling scaling, Projection projection, Rng rng) {
    List<PrincipalAxes.Point> directions =
        table.scan(new Furthest(scaling, projection)).stream()
            .map(
                row -> {
                  double[] along = projection.along(row.centred);
                  double[] left = row.centred.clone();
                  Arrays.setAll(
                      left, at -> left[at] - Vectors.dot(projection.loadings()[at], along));
                  return new PrincipalAxes.Point(null, Vectors.unit(left));
                })
            .toList();
    int free = scaling.width() - projection.width();
    if (free <= MOST_AXES) {
      return List.of();
    }
    // The rarer a group, the fewer of the furthest rows it fills.
    List<double[]> axes = List.of();
    for (int rows = directions.size(); axes.isEmpty() && rows > 2 * MOST_AXES; rows /= 4) {
      axes = shared(directions.subList(0, rows), scaling.width(), free, rng);
    }
    return axes;
  }

  private static List<double[]> shared(
      List<PrincipalAxes.Point> directions, int columns, int free, Rng rng) {
    PrincipalAxes axes = PrincipalAxes.of(directions, columns, MOST_AXES, rng);
    double chance = Math.pow(1 / Math.sqrt(free) + 1 / Math.sqrt(directions.size()), 2);
    return IntStream.range(0, axes.size())
        .filter(axis -> axes.variances()[axis] > MARGIN * chance)
        .mapToObj(axis -> Arrays.stream(axes.loadings()).mapToDouble(row -> row[axis]).toArray())
        .toList();
  }

  private record Furthest(Scaling scaling, Projection projection)
      implements Pass<Chunk, List<Remote>> {
    @Override
    public List<Remote> apply(Chunk chunk) {
      PriorityQueue<Remote> furthest = new PriorityQueue<>(FURTHEST_FIRST.reversed());
      for (int row = 0; row < chunk.size(); row++) {
        double[] centred = projection.centred(scaling.standardised(chunk.row(row)));
        double[] along = projection.along(centred);
        furthest.add(
            new Remote(
                chunk.firstRow() + row,
                Vectors.dot(centred, centred) - Vectors.dot(along, along),
                centred));
        if (furthest.size() > MOST_ROWS) {
          furthest.remove();
        }
      }
      return combine(List.copyOf(furthest), List.of());
    }

    @Override
    public List<Remote> combine(List<Remote> earlier, List<Remote> later) {
      return Stream.concat(earlier.stream(), later.stream())
          .sorted(FURTHEST_FIRST)
          .limit(MOST_ROWS)
          .collect(Collectors.toCollection(ArrayList::new));
    }
  }
}
