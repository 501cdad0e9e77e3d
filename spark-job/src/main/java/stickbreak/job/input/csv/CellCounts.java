package stickbreak.job.input.csv;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stickbreak.job.input.Source;
import stickbreak.job.text.MessageText;

/** How many cells of each kind each column has, and where the first of each kind lies. */
final class CellCounts implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int KINDS = CellKind.values().length;
  private static final int LONGEST_EXAMPLE = 100;

  /** Text may hold a 5 kg here and there, so a column needs this share of them to be numbers. */
  private static final double MEASURED_SHARE = 0.9;

  static final Comparator<Cell> IN_ORDER =
      Comparator.comparingInt(Cell::piece).thenComparingLong(Cell::line);

  /** A cell, with its line in its piece. */
  record Cell(CellKind kind, String value, int piece, long line) implements Serializable {}

  private static final class Counts implements Serializable {
    private static final long serialVersionUID = 1L;
    private final long[] byKind = new long[KINDS];
    private final @Nullable Cell[] firsts = new Cell[KINDS];
    private final UnitCounts units = new UnitCounts();
    private boolean filled;
    private boolean text;
  }

  private final Cells meaning;
  private final List<Counts> columns = new ArrayList<>();
  private long rows;
  private long summaries;

  CellCounts(int width, Cells meaning) {
    this.meaning = meaning;
    Stream.generate(Counts::new).limit(width).forEach(columns::add);
  }

  /** Adds a row of data, and returns what its cells say. */
  ParsedCell[] add(TableRow row) {
    rows++;
    ParsedCell[] parsed = meaning.parse(row.values());
    for (int position = 0; position < parsed.length; position++) {
      ParsedCell cell = parsed[position];
      Counts column = note(position, cell);
      int slot = slot(cell.kind());
      int at = position;
      if (column.byKind[slot]++ == 0) {
        column.firsts[slot] = example(row, at, cell);
      }
      if (cell.isNumber()) {
        column.units.add(cell, () -> example(row, at, cell));
      }
    }
    return parsed;
  }

  /** Adds totals or a note, which say nothing of what the columns hold. */
  void addSummary(List<String> cells) {
    summaries++;
    for (int position = 0; position < cells.size(); position++) {
      note(position, meaning.parse(cells.get(position)));
    }
  }

  /** Takes in the census of other rows, in any order. */
  CellCounts merge(CellCounts other) {
    rows += other.rows;
    summaries += other.summaries;
    for (int position = 0; position < columns.size(); position++) {
      Counts mine = columns.get(position);
      Counts theirs = other.columns.get(position);
      mine.filled |= theirs.filled;
      mine.text |= theirs.text;
      mine.units.merge(theirs.units);
      for (int slot = 0; slot < KINDS; slot++) {
        mine.byKind[slot] += theirs.byKind[slot];
        Cell first = mine.firsts[slot];
        Cell rival = theirs.firsts[slot];
        if (rival != null && (first == null || IN_ORDER.compare(rival, first) < 0)) {
          mine.firsts[slot] = rival;
        }
      }
    }
    return this;
  }

  /** Forgets a range of columns. */
  void drop(int from, int to) {
    columns.subList(from, to).clear();
  }

  /** Those of data. */
  long rows() {
    return rows;
  }

  long summaries() {
    return summaries;
  }

  int width() {
    return columns.size();
  }

  boolean isBlank(int position) {
    return !columns.get(position).filled;
  }

  /** Whether any row, of data or not, has a cell there that is neither a value nor missing. */
  boolean holdsText(int position) {
    return columns.get(position).text;
  }

  UnitCounts units(int position) {
    return columns.get(position).units;
  }

  /** Half of the filled cells decide, so that a stray cell is refused and not passed over. */
  Source.Kind kind(int position) {
    long filled = rows - count(position, CellKind.MISSING);
    if (filled == 0) {
      return Source.Kind.EMPTY;
    }
    long numerals = count(position, CellKind.NUMERALS);
    if (2 * (numerals - units(position).lettered()) >= filled
        || numerals >= MEASURED_SHARE * filled) {
      return Source.Kind.NUMBER;
    }
    return 2 * count(position, CellKind.BOOLEAN) >= filled ? Source.Kind.BOOLEAN : Source.Kind.TEXT;
  }

  long count(int position, CellKind kind) {
    return columns.get(position).byKind[slot(kind)];
  }

  long count(int position, Collection<CellKind> kinds) {
    return kinds.stream().mapToLong(kind -> count(position, kind)).sum();
  }

  Optional<Cell> first(int position, Collection<CellKind> kinds) {
    return kinds.stream()
        .flatMap(kind -> Stream.ofNullable(columns.get(position).firsts[slot(kind)]))
        .min(IN_ORDER);
  }

  private Counts note(int position, ParsedCell cell) {
    Counts column = columns.get(position);
    column.filled |= !cell.text().isEmpty();
    column.text |= cell.kind() == CellKind.TEXT || cell.kind() == CellKind.FORMATTED;
    return column;
  }

  private static Cell example(TableRow row, int position, ParsedCell cell) {
    String value = MessageText.shorten(row.cells().get(position), LONGEST_EXAMPLE);
    return new Cell(cell.kind(), value, row.piece(), row.line());
  }

  @SuppressWarnings("EnumOrdinal") // Never stored, and this runs once for each cell.
  private static int slot(CellKind kind) {
    return kind.ordinal();
  }
}
