package stickbreak.core.internal.report.mixture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import stickbreak.core.internal.mixture.describe.DateText;
import stickbreak.core.internal.mixture.describe.RowSample;
import stickbreak.core.internal.mixture.describe.SampledColumn;
import stickbreak.core.internal.mixture.model.ColumnKind;
import stickbreak.core.internal.mixture.summary.ShownRows;
import stickbreak.core.internal.report.html.Axis;
import stickbreak.core.internal.report.html.Section;
import stickbreak.core.internal.report.html.Svg;
import stickbreak.core.internal.report.html.Tag;
import stickbreak.core.internal.report.html.Wording;
import stickbreak.core.internal.runtime.math.Buckets;
import stickbreak.core.internal.runtime.math.Indices;
import stickbreak.core.internal.runtime.math.Quantiles;
import stickbreak.core.internal.runtime.math.Vectors;

/**
 * Each column's distribution by cluster: boxes for numbers and dates, and divided bars for
 * categories.
 */
final class DistributionSection {
  private static final int MOST_FITTED = 12;
  private static final int MOST_OTHERS = 6;
  private static final int MOST_CLUSTERS = 12;

  /** A box of fewer rows would only show those rows. */
  private static final int LEAST_ROWS = 5;

  private static final double[] SHARES = {0.05, 0.25, 0.5, 0.75, 0.95};

  /**
   * Amounts are drawn on a log scale if the highest whisker is this many times the middle cluster's
   * median.
   */
  private static final double SKEWED = 8;

  private static final int SHADES = 4;
  private static final int WIDTH = 280;
  private static final int LEFT = 22;
  private static final int RIGHT = WIDTH - 6;
  private static final int LINE = 17;

  private final RowSample sample;
  private final ClusterShares shares;
  private final Buckets members;

  /** The places of the clusters that are drawn. */
  private final int[] places;

  private DistributionSection(RowSample sample, ClusterShares shares) {
    this.sample = sample;
    this.shares = shares;
    members = sample.byCluster(shares.model());
    places =
        Indices.where(
            Math.min(MOST_CLUSTERS, shares.clusters()),
            place -> members.of(place).length >= LEAST_ROWS);
  }

  static Optional<Section> of(ShownRows rows, ClusterShares shares) {
    List<Tag> fitted =
        new DistributionSection(rows.sample(), shares).panels(rows.sample().fitted(), MOST_FITTED);
    List<Tag> others =
        new DistributionSection(rows.described(), shares)
            .panels(rows.described().others(), MOST_OTHERS);
    if (fitted.isEmpty() && others.isEmpty()) {
      return Optional.empty();
    }
    List<Tag> body = new ArrayList<>(List.of(Tag.of("div.panels").add(fitted)));
    if (!others.isEmpty()) {
      body.add(Tag.of("h3", "Columns that were not fitted"));
      body.add(Tag.of("div.panels").add(others));
    }
    body.add(
        Tag.of(
            "p.note",
            "A box holds the middle half of a cluster's rows, with a mark at the median, and its line holds nine in ten. The columns in which the clusters differ most come first."
                + (rows.sample().fitted().size() > MOST_FITTED
                    ? " These are %d of the %s that were fitted."
                        .formatted(
                            MOST_FITTED, Wording.count(rows.sample().fitted().size(), "column"))
                    : "")
                + (shares.clusters() > MOST_CLUSTERS
                    ? " Only the " + MOST_CLUSTERS + " largest clusters are drawn."
                    : "")));
    return Optional.of(new Section("distributions", "How the columns differ", body));
  }

  private List<Tag> panels(List<SampledColumn> columns, int most) {
    return places.length == 0
        ? List.of()
        : sample.mostTelling(columns, members, most).stream()
            .filter(
                column ->
                    Arrays.stream(places)
                        .anyMatch(place -> column.sorted(members.of(place)).length >= LEAST_ROWS))
            .map(column -> column.isOrdered() ? boxes(column) : bars(column))
            .toList();
  }

  private Tag canvas(SampledColumn column, int footer) {
    Tag canvas =
        Svg.canvas(
            WIDTH,
            LINE * places.length + footer,
            "The distribution of " + Wording.name(column.name()) + " by cluster");
    for (int line = 0; line < places.length; line++) {
      canvas.add(
          Svg.text("text.end", LEFT - 6, middle(line), Integer.toString(shares.id(places[line]))));
    }
    return canvas;
  }

  private static double middle(int line) {
    return LINE * (line + 0.5);
  }

  private static Tag panel(SampledColumn column, String note, Tag canvas) {
    return Tag.of("div.panel")
        .add(
            Tag.of("h4")
                .add(Tag.of("bdi").breakable(Wording.name(column.name())), Tag.of("small", note)),
            canvas);
  }

  /** At the {@link #SHARES}; none for too few values. */
  private double[] quantiles(SampledColumn column, int place) {
    double[] values = column.values();
    int[] rows =
        Arrays.stream(members.of(place)).filter(row -> !Double.isNaN(values[row])).toArray();
    if (rows.length < LEAST_ROWS) {
      return new double[0];
    }
    int[] order = Vectors.order(rows.length, at -> values[rows[at]]);
    double[] reached = Arrays.stream(order).mapToDouble(at -> sample.weights()[rows[at]]).toArray();
    for (int at = 1; at < reached.length; at++) {
      reached[at] += reached[at - 1];
    }
    return Arrays.stream(SHARES)
        .map(
            share ->
                values[
                    rows[
                        order[
                            Quantiles.countAtMost(reached, share * reached[reached.length - 1])]]])
        .toArray();
  }

  private Tag boxes(SampledColumn column) {
    List<double[]> boxes =
        Arrays.stream(places).mapToObj(place -> quantiles(column, place)).toList();
    double[] marks = boxes.stream().flatMapToDouble(Arrays::stream).sorted().toArray();
    double low = marks[0];
    double high = marks[marks.length - 1];
    double[] positive = Arrays.stream(marks).filter(mark -> mark > 0).toArray();
    boolean date = column.kind() == ColumnKind.DATE;
    boolean log = !date && low >= 0 && high > SKEWED * Quantiles.at(positive, 0.5);
    double knee = Quantiles.at(positive, 0.15);
    DoubleUnaryOperator warp = value -> log ? Math.log1p(value / knee) : value / 2;
    double from = warp.applyAsDouble(low);
    double span = warp.applyAsDouble(high) - from;
    DoubleUnaryOperator x =
        value ->
            LEFT + (RIGHT - LEFT) * (span > 0 ? (warp.applyAsDouble(value) - from) / span : 0.5);
    Tag canvas = canvas(column, 18);
    double bottom = LINE * (double) places.length;
    double step = new Axis("", low, high, 0).step(4);
    double free = 0;
    for (double tick : ticks(low, high, date ? 0 : step, log)) {
      String label = date ? DateText.of(tick, high - low) : Wording.number(tick, log ? tick : step);
      double half = 3.2 * label.length();
      double at = Math.max(half, Math.min(WIDTH - half, x.applyAsDouble(tick)));
      if (at - half >= free) {
        free = at + half + 6;
        canvas.add(
            Svg.line("path.grid", x.applyAsDouble(tick), 0, x.applyAsDouble(tick), bottom),
            Svg.text("text", at, bottom + 9, label));
      }
    }
    for (int line = 0; line < places.length; line++) {
      double[] box = Arrays.stream(boxes.get(line)).map(x).toArray();
      double y = middle(line);
      if (box.length > 0) {
        double median = boxes.get(line)[2];
        canvas.add(
            Tag.of("g.box")
                .set("color", shares.colour(places[line]))
                .add(
                    Svg.tooltip(
                        "Median " + (date ? DateText.of(median) : Wording.number(median, 0))),
                    Svg.line("path", box[0], y, box[4], y),
                    Svg.box("rect", box[1], y - 5.5, box[3] - box[1], 11),
                    Svg.line("path.median", box[2], y - 6.5, box[2], y + 6.5)));
      }
    }
    return panel(column, log ? "log scale" : "", canvas);
  }

  private static double[] ticks(double low, double high, double step, boolean log) {
    if (log) {
      double top = Math.floor(Math.log10(high));
      return DoubleStream.concat(
              DoubleStream.of(0),
              IntStream.rangeClosed(-5, 0).mapToDouble(power -> Math.pow(10, top + power)))
          .filter(tick -> tick >= low)
          .toArray();
    }
    return step > 0 && Double.isFinite(step)
        ? IntStream.rangeClosed(0, 4)
            .mapToDouble(at -> (Math.ceil(low / step) + at) * step)
            .filter(tick -> tick <= high)
            .toArray()
        : DoubleStream.of(low, high).distinct().toArray();
  }

  private Tag bars(SampledColumn column) {
    List<double[]> counts =
        Arrays.stream(places).mapToObj(place -> categoryShares(column, place)).toList();
    // A value that fills a small cluster is as worth a colour as one that fills a large one.
    double[] totals = Vectors.mean(counts);
    int[] shown =
        Arrays.stream(Vectors.order(totals.length, at -> -totals[at]))
            .limit(SHADES)
            .filter(at -> totals[at] > 0)
            .toArray();
    Tag canvas = canvas(column, 2);
    for (int line = 0; line < places.length; line++) {
      double left = LEFT;
      canvas.add(Svg.box("rect.rest", left, middle(line) - 5.5, RIGHT - left, 11));
      for (int shade = 0; shade < shown.length; shade++) {
        double share = counts.get(line)[shown[shade]];
        if (share > 0) {
          canvas.add(
              Svg.box("rect.shade" + shade, left, middle(line) - 5.5, (RIGHT - LEFT) * share, 11)
                  .add(Svg.tooltip(Wording.percent(share))));
          left += (RIGHT - LEFT) * share;
        }
      }
    }
    Tag key = Tag.of("p.key");
    for (int shade = 0; shade < shown.length; shade++) {
      key.add(Tag.of("bdi.shade" + shade, Wording.name(column.labels().get(shown[shade]))));
    }
    return panel(column, "", canvas)
        .add(
            counts.stream()
                    .allMatch(own -> Arrays.stream(shown).mapToDouble(at -> own[at]).sum() > 0.995)
                ? key
                : key.add(Tag.of("bdi.rest", "other or missing")));
  }

  private double[] categoryShares(SampledColumn column, int place) {
    double[] counts = new double[column.labels().size()];
    int[] rows = members.of(place);
    double total = Arrays.stream(rows).mapToDouble(row -> sample.weights()[row]).sum();
    for (int row : rows) {
      if (!Double.isNaN(column.values()[row])) {
        counts[(int) column.values()[row]] += sample.weights()[row] / total;
      }
    }
    return counts;
  }
}
