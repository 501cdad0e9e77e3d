package stickbreak.core.internal.mixture.describe;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import stickbreak.core.internal.mixture.model.ColumnKind;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.runtime.engine.Parallel;
import stickbreak.core.internal.runtime.math.Buckets;
import stickbreak.core.internal.runtime.math.Indices;
import stickbreak.core.internal.runtime.math.Keys;
import stickbreak.core.internal.runtime.math.Quantiles;
import stickbreak.core.internal.runtime.math.Vectors;
import stickbreak.core.internal.runtime.math.Weights;

/**
 * Rows that were assigned to clusters, column by column. It holds all of a small table's.
 *
 * @param weights how many of the table's rows each stands for
 * @param fitted the model's columns
 * @param others columns that the fit did not use
 */
public record RowSample(
    int[] components,
    double[] weights,
    double[] logDensities,
    List<SampledColumn> fitted,
    List<SampledColumn> others) {
  private static final long KEY = 0x5a3b1e;

  /** A thinned sample keeps about this many rows, and more so that each component has some. */
  private static final double THIN_ROWS = 5_000;

  private static final double THIN_ROWS_OF_A_COMPONENT = 50;
  private static final int MEDIAN_ROWS = 1_000;
  private static final int QUARTERS = 4;

  public int size() {
    return components.length;
  }

  /** The rows by the places of the model's clusters. */
  public Buckets byCluster(Model model) {
    return Buckets.of(Arrays.stream(components).map(model::clusterOf).toArray(), model.clusters());
  }

  /** Fewer rows that stand for the same table. */
  public RowSample thinned() {
    if (size() <= THIN_ROWS) {
      return this;
    }
    int[] sizes = new int[Indices.bound(components)];
    Arrays.stream(components).forEach(component -> sizes[component]++);
    IntToDoubleFunction rate =
        row ->
            Math.min(
                1, Math.max(THIN_ROWS / size(), THIN_ROWS_OF_A_COMPONENT / sizes[components[row]]));
    int[] kept = Indices.where(size(), row -> Keys.uniform(KEY, row) < rate.applyAsDouble(row));
    return new RowSample(
        Arrays.stream(kept).map(row -> components[row]).toArray(),
        Arrays.stream(kept).mapToDouble(row -> weights[row] / rate.applyAsDouble(row)).toArray(),
        Arrays.stream(kept).mapToDouble(row -> logDensities[row]).toArray(),
        fitted.stream().map(column -> column.select(kept)).toList(),
        others.stream().map(column -> column.select(kept)).toList());
  }

  /**
   * Some rows from the most typical on: by their distances from the medians of the fitted columns,
   * in mean deviations, and then by falling density. A missing cell counts as a far one.
   */
  public int[] byTypicality(int[] rows) {
    double[] distances = new double[rows.length];
    int[] few =
        Arrays.stream(
                Indices.where(rows.length, at -> Keys.uniform(KEY, at) * rows.length < MEDIAN_ROWS))
            .map(at -> rows[at])
            .toArray();
    for (SampledColumn column : fitted) {
      double[] sorted = column.sorted(few);
      double centre = column.isOrdered() ? Quantiles.at(sorted, 0.5) : commonest(sorted);
      double deviation =
          Arrays.stream(sorted).map(value -> Math.abs(value - centre)).average().orElse(0);
      for (int at = 0; at < rows.length; at++) {
        double gap = Math.abs(column.values()[rows[at]] - centre);
        distances[at] +=
            gap == 0 ? 0 : column.isOrdered() && gap > 0 && deviation > 0 ? gap / deviation : 2;
      }
    }
    // Only the first few are ever wanted, and sorting all would box them.
    double bound =
        rows.length == 0 ? 0 : Quantiles.sortedPresent(distances)[Math.min(rows.length - 1, 100)];
    return Arrays.stream(Indices.where(rows.length, at -> distances[at] <= bound))
        .boxed()
        .sorted(
            Comparator.<Integer>comparingDouble(at -> distances[at])
                .thenComparingDouble(at -> -logDensities[rows[at]]))
        .mapToInt(at -> rows[at])
        .toArray();
  }

  private static double commonest(double[] codes) {
    double[] counts = new double[codes.length == 0 ? 1 : (int) codes[codes.length - 1] + 1];
    Arrays.stream(codes).forEach(code -> counts[(int) code]++);
    return Weights.largest(counts);
  }

  /** Up to this many of the columns, but for text, from the one in which the groups differ most. */
  public List<SampledColumn> mostTelling(List<SampledColumn> columns, Buckets groups, int most) {
    List<SampledColumn> plain =
        columns.stream().filter(column -> column.kind() != ColumnKind.TEXT).toList();
    List<int[]> members = groups.groups();
    List<Double> strengths = Parallel.map(plain.size(), at -> separation(plain.get(at), members));
    return Arrays.stream(Vectors.order(plain.size(), at -> -strengths.get(at)))
        .limit(most)
        .mapToObj(plain::get)
        .toList();
  }

  /** Goodman and Kruskal's τ for the group, given the category or the quarter of the values. */
  private double separation(SampledColumn column, List<int[]> groups) {
    double[] sorted = Quantiles.sortedPresent(column.values());
    double[] cuts =
        IntStream.range(1, QUARTERS)
            .mapToDouble(at -> Quantiles.at(sorted, at / (double) QUARTERS))
            .toArray();
    int bins = 1 + (column.isOrdered() ? QUARTERS : column.labels().size());
    double[] totals = new double[bins];
    double[] squares = new double[bins];
    int[] rows = new int[bins];
    for (int[] group : groups) {
      double[] own = new double[bins];
      for (int row : group) {
        double value = column.values()[row];
        int bin =
            Double.isNaN(value)
                ? bins - 1
                : column.isOrdered()
                    ? Quantiles.countAtMost(cuts, Math.nextDown(value))
                    : (int) value;
        // Pairs of different rows only, or a column of rare categories would seem to tell all.
        squares[bin] += 2 * own[bin] * weights[row];
        own[bin] += weights[row];
        totals[bin] += weights[row];
        rows[bin]++;
      }
    }
    return IntStream.range(0, bins)
        .filter(bin -> rows[bin] > 1)
        .mapToDouble(bin -> squares[bin] / totals[bin] * rows[bin] / (rows[bin] - 1))
        .sum();
  }
}
