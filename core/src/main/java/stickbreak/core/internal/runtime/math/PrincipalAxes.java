package stickbreak.core.internal.runtime.math;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * The leading eigenvectors of Σ xxᵀ / n, by subspace iteration from a random start.
 *
 * @param loadings by column and axis
 * @param variances the eigenvalues, falling
 */
public record PrincipalAxes(double[][] loadings, double[] variances) {
  private static final int ITERATIONS = 5;

  /** Rows are summed in this many blocks, whatever the cores. */
  private static final int BLOCKS = 2;

  /** A point: its values, and their columns unless it has all. */
  public record Point(int @Nullable [] columns, double[] values) {
    int column(int stored) {
      return columns == null ? stored : columns[stored];
    }
  }

  /** Up to {@code most} axes: fewer where the points span fewer. */
  public static PrincipalAxes of(List<Point> points, int columns, int most, Rng rng) {
    double[][] start = new double[columns][Math.min(most, columns)];
    Arrays.stream(start).forEach(row -> Arrays.setAll(row, axis -> rng.normal()));
    PrincipalAxes axes = new PrincipalAxes(start, new double[start[0].length]);
    for (int iteration = 0; iteration < ITERATIONS && axes.size() > 0; iteration++) {
      axes = orthonormal(axes.multiplied(points));
    }
    return axes;
  }

  public int size() {
    return variances.length;
  }

  public double[] project(Point point) {
    double[] place = new double[size()];
    for (int stored = 0; stored < point.values.length; stored++) {
      Vectors.add(place, point.values[stored], loadings[point.column(stored)]);
    }
    return place;
  }

  private double[][] multiplied(List<Point> points) {
    List<double[][]> blocks =
        IntStream.range(0, BLOCKS)
            .parallel()
            .mapToObj(
                block -> {
                  double[][] sums = new double[loadings.length][size()];
                  for (int index = block; index < points.size(); index += BLOCKS) {
                    Point point = points.get(index);
                    double[] place = project(point);
                    for (int stored = 0; stored < point.values.length; stored++) {
                      Vectors.add(
                          sums[point.column(stored)], point.values[stored] / points.size(), place);
                    }
                  }
                  return sums;
                })
            .toList();
    double[][] total = blocks.get(0);
    blocks.stream()
        .skip(1)
        .forEach(
            block ->
                IntStream.range(0, total.length)
                    .forEach(column -> Vectors.add(total[column], 1, block[column])));
    return total;
  }

  /** Y·V·Λ^(−½), for YᵀY = V·Λ·Vᵀ. */
  private static PrincipalAxes orthonormal(double[][] product) {
    int count = product[0].length;
    double[][] gram = new double[count][count];
    for (double[] row : product) {
      for (int axis = 0; axis < count; axis++) {
        Vectors.add(gram[axis], row[axis], row);
      }
    }
    var eigen = DecompositionFactory_DDRM.eig(count, true, true);
    eigen.decompose(new DMatrixRMaj(gram));
    IntToDoubleFunction value = axis -> eigen.getEigenvalue(axis).real;
    int[] order = Vectors.order(count, axis -> -value.applyAsDouble(axis));
    int[] kept =
        Arrays.stream(order)
            .filter(axis -> value.applyAsDouble(axis) > 1e-13 * value.applyAsDouble(order[0]))
            .toArray();
    double[] variances =
        Arrays.stream(kept).mapToDouble(axis -> Math.sqrt(value.applyAsDouble(axis))).toArray();
    double[][] turn = new double[count][kept.length];
    for (int axis = 0; axis < kept.length; axis++) {
      for (int old = 0; old < count; old++) {
        turn[old][axis] =
            Objects.requireNonNull(eigen.getEigenVector(kept[axis])).get(old) / variances[axis];
      }
    }
    PrincipalAxes turning = new PrincipalAxes(turn, variances);
    return new PrincipalAxes(
        Arrays.stream(product)
            .parallel()
            .map(row -> turning.project(new Point(null, row)))
            .toArray(double[][]::new),
        variances);
  }
}
