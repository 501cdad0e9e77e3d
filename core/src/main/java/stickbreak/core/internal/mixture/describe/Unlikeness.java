package stickbreak.core.internal.mixture.describe;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import stickbreak.core.internal.mixture.model.ColumnRange;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.runtime.math.Quantiles;

/**
 * Tells whether new rows are unlike those of a fit, column by column. It compares shares of rows by
 * Cohen's h, the gap between their arcsine roots, whose standard error does not depend on the
 * shares.
 */
public final class Unlikeness {
  private static final double[] KNOTS = {0, 0.02, 0.1, 0.25, 0.5, 0.75, 0.9, 0.98, 1};

  /** Half of the rows against 70%, or none against 4%. */
  private static final double LEAST_GAP = 0.4;

  private static final double LEAST_ERRORS = 5;
  private static final int MOST_NAMED = 6;

  private Unlikeness() {}

  /** From a uniform sample of a fit's rows. */
  public static List<ColumnRange> ranges(Model model, List<ScoredRow> rows) {
    List<ColumnRange> ranges = new ArrayList<>();
    for (int column : model.usedColumns().get(0, model.profiledColumns()).stream().toArray()) {
      double[] sorted = sorted(rows, column);
      if (sorted.length > 0) {
        double[] knots =
            Arrays.stream(KNOTS)
                .map(share -> sorted[(int) (share * (sorted.length - 1))])
                .distinct()
                .toArray();
        ranges.add(
            new ColumnRange(
                column,
                rows.size(),
                sorted.length,
                Quantiles.at(sorted, 0.5),
                knots,
                Arrays.stream(knots).map(knot -> share(sorted, knot)).toArray(),
                Arrays.stream(knots).map(knot -> share(sorted, Math.nextDown(knot))).toArray()));
      }
    }
    return ranges;
  }

  private static double[] sorted(List<ScoredRow> rows, int column) {
    return Quantiles.sortedPresent(
        rows.stream().mapToDouble(row -> row.values().get(column)).toArray());
  }

  private static double share(double[] sorted, double atMost) {
    return Quantiles.countAtMost(sorted, atMost) / (double) sorted.length;
  }

  /**
   * A column whose rows are unlike the fit's.
   *
   * @param how completes "its values are"
   */
  public record Shift(String column, double gap, String how) {}

  /**
   * For a uniform sample of new rows, the most unlike first. A model with no stored ranges gives
   * none.
   */
  public static List<Shift> of(Model model, List<ScoredRow> rows) {
    Set<Integer> categorical = model.roles().categorical();
    return model.annotations().ranges().stream()
        .map(
            range ->
                compare(
                    model,
                    range,
                    sorted(rows, range.column()),
                    rows.size(),
                    categorical.contains(range.column())))
        .filter(shift -> shift.gap > 0)
        .sorted(Comparator.comparingDouble(shift -> -shift.gap))
        .toList();
  }

  private static Shift compare(
      Model model, ColumnRange range, double[] sorted, int rows, boolean categorical) {
    String name = model.columns().get(range.column());
    double before = range.present() / (double) range.rows();
    double now = sorted.length / (double) rows;
    // Fewer missing cells do no harm.
    double missing = now < before ? gap(before, range.rows(), now, rows) : 0;
    double lower = 0;
    double higher = 0;
    for (int knot = 0; knot < range.knots().length; knot++) {
      double[] then = {range.atMost()[knot], range.below()[knot]};
      double[] bounds = {range.knots()[knot], Math.nextDown(range.knots()[knot])};
      for (int side = 0; side < then.length; side++) {
        double share = share(sorted, bounds[side]);
        double gap = gap(then[side], range.present(), share, sorted.length);
        lower = Math.max(lower, share > then[side] ? gap : 0);
        higher = Math.max(higher, share < then[side] ? gap : 0);
      }
    }
    double values = Math.max(lower, higher);
    if (missing > values) {
      return new Shift(
          name,
          missing,
          String.format(
              Locale.ROOT,
              "missing in %.0f%% of the rows, against %.0f%%",
              100 * (1 - now),
              100 * (1 - before)));
    }
    if (categorical || values == 0) {
      return new Shift(name, values, "in other shares");
    }
    boolean date = model.isDate(range.column());
    String median = shown(Quantiles.at(sorted, 0.5), date);
    String earlier = shown(range.median(), date);
    String side = higher > lower ? (date ? "later" : "higher") : (date ? "earlier" : "lower");
    return new Shift(
        name,
        values,
        (Math.min(lower, higher) > 0 ? "spread otherwise" : side)
            + (median.equals(earlier)
                ? ""
                : ", with a median of " + median + " against " + earlier));
  }

  private static String shown(double value, boolean date) {
    return date
        ? DateText.of(value, 0)
        : Thresholds.text(
            BigDecimal.valueOf(value)
                .round(
                    new MathContext(
                        4, Math.abs(value) > 1e308 ? RoundingMode.DOWN : RoundingMode.HALF_UP))
                .doubleValue());
  }

  /** 0 unless it is both large and beyond chance. */
  private static double gap(double first, int firstRows, double second, int secondRows) {
    double gap =
        2 * Math.abs(StrictMath.asin(Math.sqrt(first)) - StrictMath.asin(Math.sqrt(second)));
    return gap > Math.max(LEAST_GAP, LEAST_ERRORS * Math.sqrt(1.0 / firstRows + 1.0 / secondRows))
        ? gap
        : 0;
  }

  /** One line for all of the shifts, if there are any. */
  public static Optional<String> warning(List<Shift> shifts) {
    String named =
        shifts.stream()
            .limit(MOST_NAMED)
            .map(each -> "'" + each.column + "' (" + each.how + ")")
            .collect(Collectors.joining(", "));
    return shifts.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "These rows are unlike those of the fit in %s%s. Check their units, or fit again."
                .formatted(
                    named,
                    shifts.size() > MOST_NAMED
                        ? " and " + (shifts.size() - MOST_NAMED) + " more"
                        : ""));
  }
}
