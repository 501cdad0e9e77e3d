package stickbreak.job.input.csv;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A record, in the table's columns.
 *
 * @param line within its piece
 * @param cells as they came
 * @param values the cells as numbers are read from them, which differ only in a workbook
 * @param afterGap whether a blank line comes before it
 * @param misfit null if the record has the right number of cells
 */
record TableRow(
    int piece,
    long line,
    List<String> cells,
    List<String> values,
    boolean afterGap,
    @Nullable Misfit misfit)
    implements Serializable {
  static final Comparator<TableRow> IN_ORDER =
      Comparator.comparingInt(TableRow::piece).thenComparingLong(TableRow::line);

  /**
   * @param fault for a run that stops
   * @param reason for a run that sets the row aside
   */
  record Misfit(PieceFault fault, String reason) implements Serializable {}

  TableRow(int piece, long line, List<String> cells, List<String> values) {
    this(piece, line, cells, values, false, null);
  }
}
