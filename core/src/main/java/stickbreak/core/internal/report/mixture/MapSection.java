package stickbreak.core.internal.report.mixture;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import stickbreak.core.internal.encoding.Encoding;
import stickbreak.core.internal.mixture.fit.FitResult;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.report.html.Section;
import stickbreak.core.internal.report.html.Tag;
import stickbreak.core.internal.report.html.Wording;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.math.Vectors;

/** The fit's sample in a picture: on its own columns if it has one or two, and else on a plane. */
final class MapSection {
  private static final double NO_TICKS = Double.POSITIVE_INFINITY;
  private static final double LEAST_CORRELATION = 0.5;
  private static final double ONE_COLUMN_CORRELATION = 0.99;

  private MapSection() {}

  static Section of(FitResult result) {
    return new Section("map", "The rows", List.of(picture(result)));
  }

  private static Tag picture(FitResult result) {
    Model model = result.model();
    Encoding encoding = model.encoding();
    List<double[]> rows =
        IntStream.range(0, result.sample().size()).mapToObj(result.sample()::observed).toList();
    if (encoding.isConstant() || rows.size() < 2) {
      return Tag.of("p", "No two rows differ, so there is nothing to draw.");
    }
    int[] places =
        rows.parallelStream()
            .mapToInt(
                row -> model.clusterOf(model.assign(new Encoding.Encoded(row, 0)).component()))
            .toArray();
    ClusterChart chart = new ClusterChart(ClusterShares.of(result.summary()), places);
    String shown =
        (rows.size() == result.summary().rows() ? "All " : "A sample of ")
            + Wording.count(rows.size(), "row");
    List<SampleColumn> columns = SampleColumn.all(encoding, rows);
    if (columns.size() > 2 || columns.size() < encoding.columns() || encoding.words().length > 0) {
      Plane plane =
          Plane.of(
              IntStream.range(0, rows.size()).mapToObj(result.sketched()::row).toList(), places);
      return model.isEmbedded()
          ? embedded(chart, plane, shown)
          : onPlane(chart, plane, columns, encoding.measurements() == 0, shown);
    }
    SampleColumn first = columns.get(0);
    if (columns.size() == 1) {
      return chart.histogram(first, shown + ", coloured by cluster.");
    }
    SampleColumn second = columns.get(1);
    double[] xs = first.whole() ? shaken(first.values(), 0.6, 1) : first.values();
    double[] ys = second.whole() ? shaken(second.values(), 0.6, 2) : second.values();
    return chart.scatter(
        chart.axis(first.name(), xs, first.whole() ? 1 : 0),
        xs,
        chart.axis(second.name(), ys, second.whole() ? 1 : 0),
        ys,
        shown
            + ", coloured by cluster. Any rounded values are moved a little, so that equal rows"
            + " show.");
  }

  private static Tag embedded(ClusterChart chart, Plane plane, String shown) {
    return chart.scatter(
        chart.axis("", plane.across(), NO_TICKS),
        plane.across(),
        chart.axis("", plane.up(), NO_TICKS),
        plane.up(),
        shown
            + ", in a flat view of the embedding that the fit was in. It draws similar rows together, so"
            + " groups look tighter than they are in the columns, and distances between them mean little.");
  }

  private static Tag onPlane(
      ClusterChart chart, Plane plane, List<SampleColumn> columns, boolean discrete, String shown) {
    double[] xs = plane.across();
    double[] ys = plane.up();
    String how =
        plane.linear()
            ? ", projected on a plane that was chosen to show the clusters. Clusters that overlap"
                + " here may be apart in other directions."
            : ", laid out so that similar rows lie together, since a flat projection would pile the"
                + " clusters up. Distances between groups mean little.";
    if (discrete && plane.linear()) {
      xs = shaken(xs, 0.03 * span(xs), 1);
      ys = shaken(ys, 0.06 * span(ys), 2);
      how += " Dots are moved a little, so that equal rows show.";
    }
    List<SampleColumn> named = plane.linear() ? columns : List.of();
    return chart.scatter(
        chart.axis(direction(xs, named), xs, NO_TICKS),
        xs,
        chart.axis(direction(ys, named), ys, NO_TICKS),
        ys,
        shown + how);
  }

  /** Names a direction by the columns that change most along it. */
  private static String direction(double[] places, List<SampleColumn> columns) {
    double[] correlations =
        columns.stream().mapToDouble(column -> column.correlation(places)).toArray();
    boolean single =
        Arrays.stream(correlations).anyMatch(each -> Math.abs(each) >= ONE_COLUMN_CORRELATION)
            || columns.stream().anyMatch(column -> column.name().length() > 20);
    String label =
        Arrays.stream(Vectors.order(columns.size(), at -> -Math.abs(correlations[at])))
            .limit(single ? 1 : 2)
            .filter(at -> Math.abs(correlations[at]) >= LEAST_CORRELATION)
            .mapToObj(at -> (correlations[at] > 0 ? "higher " : "lower ") + columns.get(at).name())
            .collect(Collectors.joining(", "));
    return label.isEmpty() ? "" : label + " →";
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
