package stickbreak.job.local;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.mixture.grouping.KnownLabels;
import stickbreak.core.internal.runtime.data.InputRow;
import stickbreak.core.internal.runtime.settings.SettingException;
import stickbreak.job.input.columns.HeldRows;
import stickbreak.spark.internal.engine.LabelledRows;

/** The known labels of a table in memory. It takes the rows that {@link LabelledRows} would. */
final class HeldLabels {
  private static final int MOST_ROWS = 20_000;
  private static final long MOST_VALUES = 20_000_000;
  private static final int MOST_LABELS = 10_000;

  private HeldLabels() {}

  static KnownLabels of(HeldRows rows, @Nullable String column) {
    if (column == null) {
      return KnownLabels.NONE;
    }
    int position = rows.input().header().require(column, "--known");
    Map<Integer, String> labelled = new LinkedHashMap<>();
    long stored = 0;
    for (int row = 0; row < rows.size(); row++) {
      String label = rows.input().text(position, row);
      if (label != null && !label.equals("NaN") && rows.weight(row) > 0) {
        labelled.put(row, label);
        stored += rows.row(row).values().length;
      }
    }
    if (labelled.isEmpty()) {
      throw new SettingException(
          "The column of {known} has no label on any row that is fitted: label some, or drop it.");
    }
    if (new HashSet<>(labelled.values()).size() > MOST_LABELS) {
      throw new SettingException(
          "The column of {known} has over %,d different labels: give one that names groups, not rows.",
          MOST_LABELS);
    }
    double share =
        Math.min(
            1,
            Math.min(
                MOST_ROWS / (double) labelled.size(), MOST_VALUES / (double) Math.max(1, stored)));
    Map<String, Integer> seen = new HashMap<>();
    List<InputRow> picked = new ArrayList<>();
    List<String> labels = new ArrayList<>();
    labelled.forEach(
        (row, label) -> {
          int count = seen.merge(label, 1, Integer::sum);
          if (Math.ceil(share * count) > Math.ceil(share * (count - 1))) {
            picked.add(rows.row(row));
            labels.add(label);
          }
        });
    return new KnownLabels(picked, labels);
  }
}
