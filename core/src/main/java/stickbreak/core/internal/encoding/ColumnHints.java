package stickbreak.core.internal.encoding;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import stickbreak.core.internal.runtime.data.InputRow;
import stickbreak.core.internal.runtime.math.Vectors;
import stickbreak.core.internal.runtime.settings.Message;

/** Says which setting to try, where the values suggest a meaning that only the user can confirm. */
final class ColumnHints {
  private static final int MOST_ROWS = 2_000;
  private static final int LEAST_ROWS = 50;
  private static final int LEAST_VECTOR_COLUMNS = 16;

  /** Lengths say little of directions once the longest tenth is this many times the shortest. */
  private static final double LENGTH_RATIO = 3;

  /** Ratings and counts have these ranges too, so the column's name must agree. */
  private record Cycle(double period, String label, Pattern names) {
    Cycle(double period, String label, String names) {
      this(
          period,
          label,
          Pattern.compile("(?i:" + names + ")(?![a-z])", Pattern.UNICODE_CHARACTER_CLASS));
    }
  }

  private static final List<Cycle> CYCLES =
      List.of(
          new Cycle(24, "24", "hour|hr|time|hod"),
          new Cycle(7, "7", "weekday|day.?of.?week|dow|wday"),
          new Cycle(12, "12", "month|mnth"),
          new Cycle(360, "360", "angle|heading|bearing|direction|dir|degrees|azimuth|aspect"),
          new Cycle(2 * Math.PI, "6.283185", "angle|phase|theta|radians"));

  private ColumnHints() {}

  static List<Message> of(List<String> names, Scaling scaling, List<InputRow> sample) {
    List<InputRow> rows = sample.subList(0, Math.min(MOST_ROWS, sample.size()));
    if (rows.size() < LEAST_ROWS || scaling.directions()) {
      return List.of();
    }
    List<Message> hints = new ArrayList<>();
    List<String> cyclic =
        scaling.columns().stream()
            .filter(scale -> scale.wave() == null)
            .flatMap(scale -> cycle(names.get(scale.column()), scale.column(), rows))
            .toList();
    if (!cyclic.isEmpty()) {
      hints.add(
          Message.of(
              "Some values seem to go round, so that their end lies next to their start. If so, try {cyclic} %s.",
              String.join(",", cyclic)));
    }
    directions(scaling, rows).ifPresent(hints::add);
    return hints;
  }

  /** The values fill one period, from 0 or from 1. */
  private static Stream<String> cycle(String name, int column, List<InputRow> rows) {
    return CYCLES.stream()
        .filter(cycle -> cycle.names.matcher(name).find())
        .filter(
            cycle -> {
              var seen =
                  rows.stream()
                      .mapToDouble(row -> row.get(column))
                      .filter(value -> !Double.isNaN(value))
                      .summaryStatistics();
              return seen.getMin() >= 0
                  && seen.getMax() <= cycle.period
                  && seen.getMax() - seen.getMin() >= 0.85 * cycle.period;
            })
        .limit(1)
        .map(cycle -> name + "=" + cycle.label);
  }

  /** Many columns of one scale that lie around 0, in rows of very different lengths. */
  private static Optional<Message> directions(Scaling scaling, List<InputRow> rows) {
    List<ColumnScale> columns = scaling.columns();
    double[] scales = columns.stream().mapToDouble(ColumnScale::scale).sorted().toArray();
    if (columns.size() < LEAST_VECTOR_COLUMNS
        || scales[scales.length - 1] > 10 * scales[scales.length / 2]
        || 2 * columns.stream().filter(each -> isCentred(each.column(), rows)).count()
            < columns.size()) {
      return Optional.empty();
    }
    double[] squares =
        rows.stream()
            .map(row -> columns.stream().mapToDouble(each -> row.get(each.column())).toArray())
            .mapToDouble(cells -> Vectors.dot(cells, cells))
            .filter(square -> !Double.isNaN(square))
            .sorted()
            .toArray();
    int tenth = squares.length / 10;
    return tenth > 0
            && squares[squares.length - 1 - tenth] > LENGTH_RATIO * LENGTH_RATIO * squares[tenth]
        ? Optional.of(
            Message.of(
                "The rows look like vectors of very different lengths. If only their directions matter, try {metric} cosine."))
        : Optional.empty();
  }

  private static boolean isCentred(int column, List<InputRow> rows) {
    long negative = rows.stream().limit(100).filter(row -> row.get(column) < 0).count();
    return negative >= 10 && negative <= 90;
  }
}
