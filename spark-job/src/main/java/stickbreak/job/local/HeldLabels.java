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
import stickbreak.job.input.columns.HeldRows;
import stickbreak.spark.internal.engine.LabelledRows;

/** The known labels of a table in memory. It takes the rows that {@link LabelledRows} would. */
final class HeldLabels {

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
    double share =
        KnownLabels.shareToTake(new HashSet<>(labelled.values()).size(), labelled.size(), stored);
    Map<String, Integer> seen = new HashMap<>();
    List<InputRow> picked = new ArrayList<>();
    List<String> labels = new ArrayList<>();
    labelled.forEach(
        (row, label) -> {
          int count = seen.merge(label, 1, Integer::sum);
          if (KnownLabels.takes(share, count)) {
            picked.add(rows.row(row));
            labels.add(label);
          }
        });
    return new KnownLabels(picked, labels);
  }
}
