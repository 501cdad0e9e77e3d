package stickbreak.core.internal.mixture.stream;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.encoding.Encoding;
import stickbreak.core.internal.runtime.data.InputRow;

/**
 * Tells the rows that a stream cannot learn from.
 *
 * @param counts whether the cells are word counts
 * @param encoding null until the first rows have set it
 */
public record RowCheck(boolean counts, @Nullable Encoding encoding) implements Serializable {
  private static final double LARGEST_COUNT = 1e12;

  /** The reason, or null for a good row. */
  public @Nullable String whyBad(InputRow row) {
    if (encoding != null && row.columns() != encoding.names().size()) {
      return "The row has %s values, and the stream has %s columns."
          .formatted(row.columns(), encoding.names().size());
    }
    if (row.weight() != 1) {
      return "The row has a weight, and a stream takes none.";
    }
    int missing = 0;
    boolean anyCount = false;
    for (int stored = 0; stored < row.values().length; stored++) {
      double value = row.values()[stored];
      if (Double.isInfinite(value)) {
        return "%s holds %s, which is not a finite number."
            .formatted(name(row.column(stored)), value);
      }
      if (counts && (value < 0 || value > LARGEST_COUNT)) {
        return "%s holds %s, but a count is a number from 0 to 10^12."
            .formatted(name(row.column(stored)), value);
      }
      missing += Double.isNaN(value) ? 1 : 0;
      anyCount |= value > 0;
    }
    boolean usable =
        counts
            ? anyCount
            : missing < row.columns()
                && (missing == 0 || encoding == null || encoding.encode(row) != null);
    return usable ? null : "The row has no value that the model can use.";
  }

  private String name(int column) {
    return encoding == null
        ? "Feature " + column + " (counting from 0)"
        : "Column '" + encoding.names().get(column) + "'";
  }
}
