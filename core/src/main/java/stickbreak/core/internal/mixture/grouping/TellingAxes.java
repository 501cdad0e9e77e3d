package stickbreak.core.internal.mixture.grouping;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import stickbreak.core.internal.bayes.family.product.ProductFamily;
import stickbreak.core.internal.runtime.data.InputRow;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.engine.Parallel;
import stickbreak.core.internal.runtime.math.Buckets;
import stickbreak.core.internal.runtime.math.Indices;
import stickbreak.core.internal.runtime.math.Vectors;

/**
 * Mixed rows as points. A measurement is scaled by its spread within components. A category or a
 * count weighs as far as it tells components apart, so one that they all share makes no gaps.
 *
 * @param measured whether only measurements are left
 */
record TellingAxes(List<double[]> points, boolean measured) {
  /** Two categories that tell all lie twice this far apart, in deviations of a measurement. */
  private static final double WEIGHT = 1.5;

  /** An axis that tells less than this share of what the best one does is left out. */
  private static final double LEAST_SHARE = 0.15;

  private static final int MOST_DISCRETE = 48;

  static TellingAxes of(ProductFamily family, Rows rows, int[] labels) {
    List<InputRow> embedded = Parallel.map(rows.size(), row -> family.embed(rows.row(row)));
    int axes = embedded.get(0).columns();
    int measurements = family.gaussian() == null ? 0 : family.gaussian().columns();
    List<int[]> groups =
        Buckets.of(labels).groups().stream().filter(own -> own.length > 0).toList();
    double[] total = scatter(embedded, Indices.all(rows.size()));
    double[] within = new double[axes];
    groups.forEach(own -> Vectors.add(within, 1, scatter(embedded, own)));
    double freedom = Math.max(1, rows.size() - groups.size());
    // The share of the variance that lies between components, less what chance gives.
    double[] told =
        IntStream.range(0, axes)
            .mapToDouble(
                axis ->
                    total[axis] > 1e-9
                        ? 1 - within[axis] / freedom / (total[axis] / (rows.size() - 1))
                        : 0)
            .toArray();
    double least = Math.max(1e-9, LEAST_SHARE * Arrays.stream(told).max().orElseThrow());
    int[] discrete =
        Arrays.stream(Vectors.order(axes, axis -> -told[axis] * total[axis]))
            .filter(axis -> axis >= measurements && told[axis] >= least)
            .limit(MOST_DISCRETE)
            .toArray();
    int[] kept = Indices.concat(Indices.all(measurements), discrete);
    double[] factors =
        Arrays.stream(kept)
            .mapToDouble(
                axis ->
                    axis < measurements
                        ? 1 / Math.sqrt(1e-9 + within[axis] / freedom)
                        : WEIGHT * Math.sqrt(told[axis]))
            .toArray();
    return new TellingAxes(
        embedded.stream()
            .map(
                row ->
                    kept.length == 0
                        ? new double[1]
                        : Vectors.times(
                            Arrays.stream(kept).mapToDouble(row::get).toArray(), factors))
            .toList(),
        measurements > 0 && discrete.length == 0);
  }

  /** By axis, the sum of squares of these rows about their mean. */
  private static double[] scatter(List<InputRow> rows, int[] own) {
    double[] sums = new double[rows.get(0).columns()];
    double[] squares = new double[sums.length];
    for (int member : own) {
      InputRow row = rows.get(member);
      for (int stored = 0; stored < row.values().length; stored++) {
        sums[row.column(stored)] += row.values()[stored];
        squares[row.column(stored)] += row.values()[stored] * row.values()[stored];
      }
    }
    Arrays.setAll(squares, at -> Math.max(0, squares[at] - sums[at] * sums[at] / own.length));
    return squares;
  }
}
