package stickbreak.job.csv;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stickbreak.job.console.Words;

/** How many cells of each kind each column has, and where the first of each kind lies. */
final class Census implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int KINDS = CellKind.values().length;
  private static final int LONGEST_EXAMPLE = 100;

  private static final Pattern TOTAL = Pattern.compile("(?i)\\s*((grand )?totals?|sum):?\\s*");

  /** A cell, with its line in its piece. */
  record Cell(CellKind kind, String value, int piece, long line) implements Serializable {}

  private final long[] counts;
  private final @Nullable Cell[] firsts;
  private long rows;
  private String lastHeading = "";

  Census(int width) {
    counts = new long[width * KINDS];
    firsts = new Cell[width * KINDS];
  }

  void add(List<String> cells, int piece, long line) {
    rows++;
    lastHeading = cells.get(0);
    for (int position = 0; position < cells.size(); position++) {
      String value = cells.get(position);
      CellKind kind = CellKind.of(value);
      int slot = slot(position, kind);
      if (counts[slot]++ == 0 && !kind.isNumber()) {
        firsts[slot] = new Cell(kind, Words.shorten(value, LONGEST_EXAMPLE), piece, line);
      }
    }
  }

  /** Adds the rows that follow these. */
  void append(Census later) {
    rows += later.rows;
    if (later.rows > 0) {
      lastHeading = later.lastHeading;
    }
    for (int slot = 0; slot < counts.length; slot++) {
      counts[slot] += later.counts[slot];
      if (firsts[slot] == null) {
        firsts[slot] = later.firsts[slot];
      }
    }
  }

  long rows() {
    return rows;
  }

  /** Whether the last row begins as a spreadsheet's row of totals does. */
  boolean endsInTotals() {
    return TOTAL.matcher(lastHeading).matches();
  }

  long count(int position, CellKind... kinds) {
    return Stream.of(kinds).mapToLong(kind -> counts[slot(position, kind)]).sum();
  }

  /** The column's first cell that is no number. */
  Optional<Cell> firstFlaw(int position) {
    return Stream.of(CellKind.values())
        .flatMap(kind -> Stream.ofNullable(firsts[slot(position, kind)]))
        .min(Comparator.comparingInt(Cell::piece).thenComparingLong(Cell::line));
  }

  @SuppressWarnings("EnumOrdinal") // Never stored, and this runs once for each cell.
  private static int slot(int position, CellKind kind) {
    return position * KINDS + kind.ordinal();
  }
}
