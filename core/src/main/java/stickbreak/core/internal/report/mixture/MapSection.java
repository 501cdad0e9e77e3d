package stickbreak.core.internal.report.mixture;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import stickbreak.core.internal.mixture.describe.DateText;
import stickbreak.core.internal.mixture.describe.SampledColumn;
import stickbreak.core.internal.mixture.describe.ScoredRow;
import stickbreak.core.internal.mixture.fit.FitResult;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.mixture.model.RowMap;
import stickbreak.core.internal.report.html.Axis;
import stickbreak.core.internal.report.html.Section;
import stickbreak.core.internal.report.html.Tag;
import stickbreak.core.internal.report.html.Wording;
import stickbreak.core.internal.runtime.engine.Parallel;
import stickbreak.core.internal.runtime.math.Indices;
import stickbreak.core.internal.runtime.math.Quantiles;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.math.Vectors;

/** A uniform sample of the rows, at their places on the model's map. */
final class MapSection {
  private static final double NO_TICKS = Double.POSITIVE_INFINITY;
  private static final double LEAST_CORRELATION = 0.5;
  private static final double ONE_COLUMN_CORRELATION = 0.99;
  private static final int MOST_NAMING_COLUMNS = 100;

  private final Model model;
  private final List<ScoredRow> rows;
  private final ClusterChart chart;
  private final String shown;

  private MapSection(FitResult result, ClusterShares shares) {
    model = shares.model();
    rows = result.rows().uniform();
    chart =
        new ClusterChart(
            shares,
            rows.stream()
                .mapToInt(
                    row ->
                        row.outlier() ? ClusterShares.OUTLIERS : model.clusterOf(row.component()))
                .toArray());
    shown =
        (rows.size() == result.summary().rows() ? "All " : "A sample of ")
            + Wording.count(rows.size(), "row");
  }

  /** Nothing where rows' values are hidden, because a dot gives them away. */
  static Optional<Section> of(FitResult result, ClusterShares shares) {
    return result.rows().hidden()
        ? Optional.empty()
        : Optional.of(
            new Section("map", "The rows", List.of(new MapSection(result, shares).picture())));
  }

  private Tag picture() {
    RowMap map = model.annotations().map();
    if (map == null || model.encoding().isConstant() || rows.size() < 2) {
      return Tag.of("p", "No two rows differ, so there is nothing to draw.");
    }
    List<double[]> places =
        Parallel.map(
            rows.size(), at -> map.place(model, rows.get(at).values(), rows.get(at).component()));
    double[] xs = places.stream().mapToDouble(place -> place[0]).toArray();
    double[] ys = places.stream().mapToDouble(place -> place[1]).toArray();
    if (map.columns().length == 0) {
      return onPlane(xs, ys, map.projects());
    }
    if (map.columns().length == 1) {
      return chart.histogram(
          axis(map.columns()[0], xs),
          inUnits(map.columns()[0], xs),
          shown + ", coloured by cluster.");
    }
    return chart.scatter(
        axis(map.columns()[0], xs),
        isWhole(xs)
            ? shaken(inUnits(map.columns()[0], xs), model.isDate(map.columns()[0]) ? 0 : 0.6, 1)
            : inUnits(map.columns()[0], xs),
        axis(map.columns()[1], ys),
        isWhole(ys)
            ? shaken(inUnits(map.columns()[1], ys), model.isDate(map.columns()[1]) ? 0 : 0.6, 2)
            : inUnits(map.columns()[1], ys),
        shown
            + ", coloured by cluster. Any whole numbers are moved a little, so that equal rows show.");
  }

  private Axis axis(int column, double[] values) {
    String name = Wording.name(model.columns().get(column));
    return model.isDate(column)
        ? chart.axis(
            name + ", in days from " + DateText.of(firstDay(values)), inUnits(column, values), 0)
        : chart.axis(name, values, isWhole(values) ? 1 : 0);
  }

  private double[] inUnits(int column, double[] values) {
    double first = firstDay(values);
    return model.isDate(column)
        ? Arrays.stream(values).map(seconds -> (seconds - first) / DateText.DAY).toArray()
        : values;
  }

  private static double firstDay(double[] seconds) {
    return Math.floor(Quantiles.at(Quantiles.sortedPresent(seconds), 0) / DateText.DAY)
        * DateText.DAY;
  }

  private static boolean isWhole(double[] values) {
    return Arrays.stream(values)
        .allMatch(value -> Double.isNaN(value) || value == Math.rint(value));
  }

  private Tag onPlane(double[] across, double[] up, boolean projected) {
    String how =
        model.isEmbedded()
            ? ", in a flat view of the embedding that the fit was in. It draws similar rows together, so groups look tighter than they are in the columns, and distances between them mean little."
            : projected
                ? ", projected on a plane that was chosen to show the clusters. Clusters that overlap here may be apart in other directions."
                : ", with each component moved to where its rows' neighbours are, since a flat projection would pile the clusters up. Gaps and distances between groups mean little.";
    boolean discrete = model.encoding().measurements() == 0 && projected;
    double[] xs = discrete ? shaken(across, 0.03 * span(across), 1) : across;
    double[] ys = discrete ? shaken(up, 0.06 * span(up), 2) : up;
    List<SampledColumn> named =
        projected && !model.isEmbedded() && model.columns().size() <= MOST_NAMING_COLUMNS
            ? SampledColumn.fitted(model, rows.stream().map(row -> row.values().toDense()).toList())
                .stream()
                .filter(SampledColumn::isOrdered)
                .toList()
            : List.of();
    return chart.scatter(
        chart.axis(direction(xs, named), xs, NO_TICKS),
        xs,
        chart.axis(direction(ys, named), ys, NO_TICKS),
        ys,
        shown + how + (discrete ? " Dots are moved a little, so that equal rows show." : ""));
  }

  /** Names a direction by the columns that change most along it. */
  private static String direction(double[] places, List<SampledColumn> columns) {
    double[] correlations =
        columns.stream().mapToDouble(column -> correlation(column.values(), places)).toArray();
    boolean single =
        Arrays.stream(correlations).anyMatch(each -> Math.abs(each) >= ONE_COLUMN_CORRELATION)
            || columns.stream().anyMatch(column -> column.name().length() > 20);
    String label =
        Arrays.stream(Vectors.order(columns.size(), at -> -Math.abs(correlations[at])))
            .limit(single ? 1 : 2)
            .filter(at -> Math.abs(correlations[at]) >= LEAST_CORRELATION)
            .mapToObj(
                at ->
                    (correlations[at] > 0 ? "higher " : "lower ")
                        + Wording.name(columns.get(at).name()))
            .collect(Collectors.joining(", "));
    return label.isEmpty() ? "" : label + " →";
  }

  /** Pearson's, over the rows that have the cell; 0 if either side is constant. */
  private static double correlation(double[] values, double[] places) {
    int[] present = Indices.where(values.length, row -> !Double.isNaN(values[row]));
    double[] first = centred(values, present);
    double[] second = centred(places, present);
    double norm = Math.sqrt(Vectors.dot(first, first) * Vectors.dot(second, second));
    return norm > 0 ? Vectors.dot(first, second) / norm : 0;
  }

  private static double[] centred(double[] values, int[] rows) {
    double mean = Arrays.stream(rows).mapToDouble(row -> values[row]).average().orElse(0);
    return Arrays.stream(rows).mapToDouble(row -> values[row] - mean).toArray();
  }

  private static double span(double[] values) {
    DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
    return range.getMax() > range.getMin() ? range.getMax() - range.getMin() : 1;
  }

  private static double[] shaken(double[] values, double width, long key) {
    Rng rng = new Rng(key);
    return Arrays.stream(values).map(value -> value + width * (rng.uniform() - 0.5)).toArray();
  }
}
