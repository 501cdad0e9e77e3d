package stickbreak.job.input.csv;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stickbreak.job.input.csv.FirstLines.Row;
import stickbreak.job.text.MessageText;

/**
 * The first row of a table, below any title.
 *
 * @param header whether it names the columns
 */
record Top(Row row, boolean header) {
  /** So many numbers seldom rise by chance. */
  private static final int LONG_SERIES = 6;

  /** The grid must have a row. {@code fixed} says that there is no title. */
  static Top find(Grid grid, Optional<Boolean> givenHeader, boolean fixed) {
    Row first = grid.rows().get(0);
    if (givenHeader.isPresent() && (fixed || !givenHeader.get())) {
      return new Top(first, givenHeader.get());
    }
    Row names = fixed ? null : names(grid);
    if (names != null) {
      return new Top(names, true);
    }
    Row top =
        fixed
            ? first
            : grid.rows().stream().filter(row -> !isTitle(grid, row)).findFirst().orElse(first);
    if (givenHeader.isPresent() || isHeader(grid, top)) {
      return new Top(top, true);
    }
    requireClearTitle(grid, top);
    return new Top(top, false);
  }

  /** The fullest row of words above the values. Of equals the first, unless a gap follows it. */
  private static @Nullable Row names(Grid grid) {
    Row best = null;
    int lastLine = 0;
    boolean gap = false;
    for (Row row : grid.rows()) {
      gap |= row.line() > lastLine + 1;
      lastLine = row.end();
      int values = grid.values(row).size();
      if (!grid.fits(row)) {
        continue;
      }
      if (2 * values > grid.valueColumns()) {
        break;
      }
      if (grid.words(row) > values
          && (best == null || fullness(row) + (gap ? 1 : 0) > fullness(best))) {
        best = row;
        gap = false;
      }
    }
    return best == null || isTitle(grid, best) ? null : best;
  }

  /** A data frame's index has no name, which makes its header no less full. */
  private static long fullness(Row row) {
    return row.filled() == row.cells().size() - 1 && Cells.isBlank(row.cells().get(0))
        ? row.cells().size()
        : row.filled();
  }

  private static boolean isTitle(Grid grid, Row row) {
    return !grid.fits(row)
        || (grid.filledWidth() > 1 && row.filledWidth() == 1 && !grid.isValue(row.cells().get(0)));
  }

  private static boolean isHeader(Grid grid, Row row) {
    if (grid.valueColumns() == 0) {
      return !recurs(grid, row);
    }
    long words = grid.words(row);
    List<String> values = grid.values(row);
    if (words > values.size()) {
      return true;
    }
    boolean series =
        isSeries(values)
            && 2 * grid.rows().stream().filter(other -> isSeries(grid.values(other))).count()
                <= grid.rows().size();
    if (!series && words == 0) {
      return false;
    }
    if (series
        && (words > 0
            || Cells.isBlank(row.cells().get(0))
            || (values.size() >= LONG_SERIES && isCounting(values))
            || values.stream().allMatch(value -> value.strip().matches("(19|20)\\d\\d")))) {
      return true;
    }
    throw new PieceFault(
        row.line(),
        "could be the columns' names or a row of data: %s. Say which with --header yes or --header no."
            .formatted(grid.dialect().quote(row.cells())));
  }

  /** Numbers that name columns, such as 0, 1, 2 or years or wavelengths. */
  private static boolean isSeries(List<String> values) {
    double[] numbers = numbers(values);
    return isCounting(values)
        || (numbers.length >= LONG_SERIES
            && IntStream.range(1, numbers.length).allMatch(at -> numbers[at] > numbers[at - 1]));
  }

  private static boolean isCounting(List<String> values) {
    double[] numbers = numbers(values);
    return numbers.length > 1
        && values.stream().allMatch(value -> Numerals.kind(Cells.trim(value)) == CellKind.WHOLE)
        && IntStream.range(1, numbers.length).allMatch(at -> numbers[at] == numbers[at - 1] + 1);
  }

  private static double[] numbers(List<String> values) {
    return values.stream()
        .map(Cells::trim)
        .mapToDouble(
            text -> Notation.POINT.accepts(Numerals.kind(text)) ? Numerals.value(text, '.') : 0)
        .toArray();
  }

  /** In a table of words: whether most of a row's cells come again in their columns. */
  private static boolean recurs(Grid grid, Row row) {
    List<String> cells = row.cells();
    List<Row> below =
        grid.rows().stream()
            .filter(other -> other.line() > row.line() && other.cells().size() == cells.size())
            .toList();
    long again =
        IntStream.range(0, cells.size())
            .filter(at -> !Cells.isBlank(cells.get(at)))
            .filter(
                at -> below.stream().anyMatch(other -> other.cells().get(at).equals(cells.get(at))))
            .count();
    return 2 * again > row.filled();
  }

  /** With no header below it, a line might be a short header or a row with missing cells. */
  private static void requireClearTitle(Grid grid, Row top) {
    int index = grid.rows().indexOf(top);
    if (index == 0) {
      return;
    }
    Row above = grid.rows().get(index - 1);
    boolean apart = above.end() + 1 < top.line() && above.filled() == 1;
    if (!apart && !above.cells().get(0).startsWith("#")) {
      throw new PieceFault(
          above.line(),
          ("fills %s above rows of %d: %s. If it is a title, give --skip-lines %d; if it is data,"
                  + " --header no; if it is the header, name every column.")
              .formatted(
                  MessageText.count(above.filled(), "cell"),
                  grid.filledWidth(),
                  grid.dialect().quote(above.cells()),
                  above.end()));
    }
  }
}
