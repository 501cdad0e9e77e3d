package stickbreak.core.internal.report.mixture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import stickbreak.core.internal.report.html.Axis;
import stickbreak.core.internal.report.html.Chart;
import stickbreak.core.internal.report.html.Svg;
import stickbreak.core.internal.report.html.Tag;
import stickbreak.core.internal.report.html.Wording;

/** Sample rows in their clusters' colours, as a scatter plot or a histogram. */
final class ClusterChart {
  private static final int MOST_LARGE_LABELS = 24;
  private static final double TAIL = 0.005;

  private final ClusterShares shares;
  private final int rows;

  /** The sample's rows, by their cluster's place. */
  private final Map<Integer, List<Integer>> members;

  private final List<double[]> labelled = new ArrayList<>();

  ClusterChart(ClusterShares shares, int[] places) {
    this.shares = shares;
    rows = places.length;
    members =
        IntStream.range(0, rows)
            .boxed()
            .collect(Collectors.groupingBy(row -> places[row], TreeMap::new, Collectors.toList()));
  }

  /** Covers every cluster, but not the few outliers that would squeeze the rest into a corner. */
  Axis axis(String label, double[] values, double leastStep) {
    double[] sorted = Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
    if (sorted.length == 0) {
      return Axis.over(label, 0, 0, leastStep);
    }
    int tail = (int) Math.round(TAIL * sorted.length);
    double low = sorted[tail];
    double high = sorted[sorted.length - 1 - tail];
    double slack = (high - low) / 4;
    DoubleSummaryStatistics shown =
        DoubleStream.concat(
                Arrays.stream(sorted)
                    .filter(value -> value >= low - slack && value <= high + slack),
                members.values().stream()
                    .mapToDouble(own -> median(own, values))
                    .filter(Double::isFinite))
            .summaryStatistics();
    return Axis.over(label, shown.getMin(), shown.getMax(), leastStep);
  }

  Tag scatter(Axis across, double[] xs, Axis up, double[] ys, String caption) {
    Chart chart =
        new Chart(
            across,
            up,
            members.size() > MOST_LARGE_LABELS ? 640 : 460,
            "A sample of the rows, coloured by cluster");
    Tag dots = Tag.of("g.dots").set("stroke-width", rows <= 200 ? 8 : rows <= 1000 ? 5.5 : 4.5);
    Tag labels = Tag.of("g.labels");
    int drawn = 0;
    for (Map.Entry<Integer, List<Integer>> cluster : members.entrySet()) {
      List<Integer> own =
          cluster.getValue().stream()
              .filter(row -> across.holds(xs[row]) && up.holds(ys[row]))
              .toList();
      if (own.isEmpty()) {
        continue;
      }
      drawn += own.size();
      String path =
          own.stream()
              .map(row -> "M" + Svg.point(chart.x(xs[row]), chart.y(ys[row])) + "h0")
              .collect(Collectors.joining());
      dots.add(
          Tag.of("path")
              .set("d", path)
              .set("stroke", shares.colour(cluster.getKey()))
              .add(Svg.tooltip(shares.describe(cluster.getKey()))));
      // The middle of a ring or an arc is empty, so the label goes on the row nearest to it.
      double x = chart.x(median(own, xs));
      double y = chart.y(median(own, ys));
      int central =
          Collections.min(
              own,
              Comparator.comparingDouble(
                  row -> Math.hypot(chart.x(xs[row]) - x, chart.y(ys[row]) - y)));
      labels.add(label(cluster.getKey(), chart.x(xs[central]), chart.y(ys[central])));
    }
    chart.add(dots, labels);
    return chart.figure(caption + omissions(drawn));
  }

  Tag histogram(Axis range, double[] values, String caption) {
    double width = range.step(Math.max(20, Math.min(120, rows / 8)));
    double first = Math.floor(range.low() / width) * width - (range.leastStep() / 2);
    int[] stacked = new int[(int) ((range.high() - first) / width) + 1];
    Map<Integer, int[]> counts = new TreeMap<>();
    members.forEach(
        (place, own) -> {
          int[] bins = new int[stacked.length];
          own.stream()
              .filter(row -> range.holds(values[row]))
              .forEach(row -> bins[(int) ((values[row] - first) / width)]++);
          Arrays.setAll(stacked, bin -> stacked[bin] + bins[bin]);
          counts.put(place, bins);
        });
    int drawn = Arrays.stream(stacked).sum();
    int[] tops = stacked.clone();
    Chart chart =
        new Chart(
            new Axis(range.label(), first, first + width * stacked.length, range.leastStep()),
            new Axis("rows", 0, 1.15 * Math.max(1, Arrays.stream(stacked).max().orElseThrow()), 1),
            340,
            "A histogram of a sample of the rows, coloured by cluster");
    Tag labels = Tag.of("g.labels");
    counts.forEach(
        (place, bins) -> {
          Tag bars =
              Tag.of("g.bars")
                  .set("fill", shares.colour(place))
                  .add(Svg.tooltip(shares.describe(place)));
          int peak = 0;
          for (int bin = 0; bin < bins.length; bin++) {
            if (bins[bin] > 0) {
              bars.add(
                  chart.box(
                      "rect",
                      first + bin * width,
                      first + (bin + 1) * width,
                      stacked[bin] - bins[bin],
                      stacked[bin]));
              stacked[bin] -= bins[bin];
              peak = bins[bin] > bins[peak] ? bin : peak;
            }
          }
          if (bins[peak] > 0) {
            chart.add(bars);
            labels.add(
                label(place, chart.x(first + (peak + 0.5) * width), chart.y(tops[peak]) - 16));
          }
        });
    chart.add(labels);
    return chart.figure(caption + omissions(drawn));
  }

  /** Nothing where it would cover the label of a larger cluster. */
  private List<Tag> label(int place, double x, double y) {
    if (place == ClusterShares.OUTLIERS) {
      return List.of();
    }
    String id = Integer.toString(shares.id(place));
    boolean large = members.size() <= MOST_LARGE_LABELS;
    double radius = large ? 8 + 2 * id.length() : 3 + 2.5 * id.length();
    // Among many clusters each is a speck, which a label on top would hide.
    double at = large ? y : y - 13;
    if (labelled.stream()
        .anyMatch(other -> Math.hypot(other[0] - x, other[1] - at) < 1.5 * radius)) {
      return List.of();
    }
    labelled.add(new double[] {x, at});
    return large
        ? List.of(
            Tag.of("circle")
                .set("cx", x)
                .set("cy", at)
                .set("r", radius)
                .set("fill", shares.colour(place)),
            Svg.text("text.on", x, at, id))
        : List.of(Svg.text("text.halo", x, at, id));
  }

  private String omissions(int drawn) {
    int absent =
        shares.clusters() - members.size() + (members.containsKey(ClusterShares.OUTLIERS) ? 1 : 0);
    return (drawn == rows
            ? ""
            : " Not drawn: "
                + Wording.count(rows - drawn, "row")
                + " far out or with a missing cell.")
        + (absent == 0
            ? ""
            : " Too rare for the sample: " + Wording.count(absent, "cluster") + ".");
  }

  private static double median(List<Integer> rows, double[] values) {
    double[] sorted =
        rows.stream().mapToDouble(row -> values[row]).filter(Double::isFinite).sorted().toArray();
    return sorted.length == 0 ? Double.NaN : sorted[sorted.length / 2];
  }
}
