package stickbreak.job.input.csv;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;

/**
 * The first lines of a text that are not to be skipped.
 *
 * @param skipped how many lines come before these
 */
record FirstLines(int skipped, List<String> lines) {
  static final int MOST_LINES = 300;
  private static final int FEWEST_LINES = 12;
  private static final int ENOUGH_CHARACTERS = 1 << 19;

  /**
   * A record of the sample.
   *
   * @param line where it begins, from 1
   * @param end its last line
   */
  record Row(int line, int end, List<String> cells) {
    /** The cells up to the last that is not blank. */
    int filledWidth() {
      int width = cells.size();
      while (width > 0 && Cells.isBlank(cells.get(width - 1))) {
        width--;
      }
      return width;
    }

    long filled() {
      return cells.stream().filter(cell -> !Cells.isBlank(cell)).count();
    }
  }

  /** Also passes over blank lines at the start, however many. */
  static FirstLines take(Lines text, int skip) throws IOException {
    text.skipByteOrderMark();
    List<String> lines = new ArrayList<>();
    int skipped = 0;
    long characters = 0;
    while (lines.size() < MOST_LINES
        && characters < (lines.size() < FEWEST_LINES ? 2 * Lines.LONGEST : ENOUGH_CHARACTERS)) {
      String line = text.next(skipped + lines.size() + 1L);
      if (line.isEmpty()) {
        break;
      }
      if (skipped < skip || (lines.isEmpty() && Cells.isBlank(line))) {
        skipped++;
      } else {
        lines.add(line);
        characters += line.length();
      }
    }
    return new FirstLines(skipped, lines);
  }

  FirstLines withoutFirstLine() {
    return new FirstLines(skipped + 1, lines.subList(1, lines.size()));
  }

  /** A line with a stray quote, as a title may have, counts as one cell. */
  List<Row> rows(Dialect dialect) throws IOException {
    List<Row> rows = new ArrayList<>();
    for (int from = 0; from < lines.size(); ) {
      String rest = String.join("", lines.subList(from, lines.size()));
      Records records = new Records(new Lines(new StringReader(rest)), dialect, skipped + from);
      try {
        for (List<String> cells = records.next(); cells != null; cells = records.next()) {
          rows.add(new Row((int) records.line, (int) records.lines, cells));
        }
        break;
      } catch (PieceFault fault) {
        if (fault.suspect() != PieceFault.Suspect.CUT) {
          throw fault;
        }
        int line = (int) fault.line();
        from = line - skipped;
        rows.add(new Row(line, line, List.of(lines.get(from - 1).strip())));
      }
    }
    return rows;
  }
}
