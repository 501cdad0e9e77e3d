package stickbreak.job.local;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import stickbreak.core.internal.mixture.describe.SampledColumn;
import stickbreak.core.internal.mixture.fit.FitResult;
import stickbreak.core.internal.mixture.model.ColumnKind;
import stickbreak.core.internal.runtime.math.Indices;
import stickbreak.core.internal.runtime.math.Keys;
import stickbreak.core.internal.runtime.settings.Settings;
import stickbreak.job.input.columns.HeldRows;
import stickbreak.job.input.columns.HeldTable;
import stickbreak.spark.internal.ml.UnfittedRows;

/**
 * Describes a fit's clusters by the unfitted columns of a table in memory. It samples the rows as
 * {@link UnfittedRows} does.
 */
final class HeldDescriptions {
  private static final int MOST_ROWS = 20_000;
  private static final int MOST_VALUES = 4_000_000;
  private static final int TEXT_VALUES = 50;
  private static final int LONGEST_TEXT = 1_000;
  private static final long KEY = 0x41c64e;

  private HeldDescriptions() {}

  static FitResult describe(FitResult fit, HeldRows rows, Settings settings) {
    Map<Integer, ColumnKind> columns = rows.describing();
    if (columns.isEmpty()) {
      return fit;
    }
    int profiled = fit.model().profiledColumns();
    double width =
        columns.values().stream().mapToInt(kind -> kind == ColumnKind.TEXT ? TEXT_VALUES : 1).sum()
            + (profiled > 0
                ? profiled
                : fit.rows().uniform().stream()
                    .mapToInt(row -> 2 * row.values().toSparse().values().length)
                    .average()
                    .orElse(0));
    double rate = Math.min(MOST_ROWS, MOST_VALUES / width) / rows.size();
    int[] sample = Indices.where(rows.size(), row -> rate >= 1 || Keys.uniform(KEY, row) < rate);
    return fit.describedBy(
        Arrays.stream(sample).mapToObj(rows::row).toList(),
        assigned -> {
          int[] kept = Arrays.stream(assigned).map(at -> sample[at]).toArray();
          return columns.entrySet().stream()
              .flatMap(each -> read(rows.input(), each.getKey(), each.getValue(), kept).stream())
              .toList();
        },
        settings);
  }

  private static Optional<SampledColumn> read(
      HeldTable table, int position, ColumnKind kind, int[] rows) {
    String name = table.header().name(position);
    if (kind == ColumnKind.TEXT) {
      return SampledColumn.ofTexts(
          name,
          Arrays.stream(rows)
              .mapToObj(row -> Objects.requireNonNullElse(table.text(position, row), ""))
              .map(text -> text.substring(0, Math.min(LONGEST_TEXT, text.length())).strip())
              .toList());
    }
    double[] values = Arrays.stream(rows).mapToDouble(row -> table.number(position, row)).toArray();
    return kind == ColumnKind.DATE
        ? SampledColumn.ofDates(name, values)
        : SampledColumn.ofNumbers(name, values, table.rows());
  }
}
