package stickbreak.job.input.csv;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stickbreak.job.input.Source;
import stickbreak.job.input.csv.FirstLines.Row;

/**
 * A sample cut at one delimiter: how wide its table is, and which columns hold values.
 *
 * @param width the commonest count of cells
 * @param filledWidth the width without the blank cells that trailing delimiters make
 */
record Grid(
    Dialect dialect,
    Cells meaning,
    List<Row> rows,
    int width,
    int filledWidth,
    CellCounts census,
    List<Integer> valuePositions) {
  private static final Pattern QUOTE_AFTER_SPACE = Pattern.compile(" +\"");

  private static Grid of(Dialect dialect, Cells meaning, List<Row> rows, boolean oneColumn) {
    int width = oneColumn ? 1 : commonestWidth(rows);
    List<Row> full = rows.stream().filter(row -> row.cells().size() == width).toList();
    int filledWidth = full.stream().mapToInt(Row::filledWidth).max().orElse(width);
    // Titles and names are at the top, so the lower half shows what the columns hold.
    CellCounts census = new CellCounts(width, meaning);
    full.subList(full.size() / 2, full.size())
        .forEach(row -> census.add(new TableRow(0, 0, row.cells(), row.cells())));
    List<Integer> valuePositions =
        IntStream.range(0, width)
            .filter(
                position ->
                    census.kind(position) == Source.Kind.NUMBER
                        || census.kind(position) == Source.Kind.BOOLEAN)
            .boxed()
            .toList();
    return new Grid(dialect, meaning, rows, width, filledWidth, census, valuePositions);
  }

  static Grid of(FirstLines sample, char delimiter, Cells meaning) throws IOException {
    Dialect dialect = new Dialect(delimiter, false);
    List<Row> rows = sample.rows(dialect);
    if (rows.stream()
        .flatMap(row -> row.cells().stream())
        .anyMatch(cell -> cell.startsWith(" ") && QUOTE_AFTER_SPACE.matcher(cell).lookingAt())) {
      dialect = new Dialect(delimiter, true);
      rows = sample.rows(dialect);
    }
    long cut = rows.stream().filter(row -> row.cells().size() > 1).count();
    return of(dialect, meaning, rows, cut == 0 || (cut == 1 && rows.size() > 3));
  }

  /** A workbook's rows, which are all of one width. */
  static Grid ofCells(List<Row> rows, Cells meaning) {
    return of(new Dialect(',', false), meaning, rows, false);
  }

  boolean fits(Row row) {
    return row.cells().size() >= filledWidth && row.filledWidth() <= width;
  }

  /** How many columns hold numbers, or true and false. */
  int valueColumns() {
    return valuePositions.size();
  }

  /** A row's numbers and truth values in those columns. */
  List<String> values(Row row) {
    return inValueColumns(row)
        .filter(at -> !isWord(row, at))
        .map(row.cells()::get)
        .filter(this::isValue)
        .toList();
  }

  /** How many words a row has in those columns. */
  long words(Row row) {
    return inValueColumns(row).filter(at -> isWord(row, at)).count();
  }

  boolean isNumber(String cell) {
    return meaning.parse(cell).isNumber();
  }

  boolean isValue(String cell) {
    CellKind kind = meaning.kind(cell);
    return kind != CellKind.TEXT && kind != CellKind.MISSING;
  }

  /** 100 m names a column of times, and is a value in a column of metres. */
  private boolean isWord(Row row, int position) {
    ParsedCell cell = meaning.parse(row.cells().get(position));
    return cell.kind() == CellKind.TEXT
        || (cell.dress() == ParsedCell.Dress.LETTERS
            && census.units(position).firstIn(cell.unit()).isEmpty());
  }

  private Stream<Integer> inValueColumns(Row row) {
    return valuePositions.stream().filter(position -> position < row.cells().size());
  }

  /** Lines of one cell do not vote, since a title may have more of them than the table has rows. */
  private static int commonestWidth(List<Row> rows) {
    return rows.stream()
        .map(row -> row.cells().size())
        .filter(size -> size > 1)
        .collect(Collectors.groupingBy(size -> size, Collectors.counting()))
        .entrySet()
        .stream()
        .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry::getKey))
        .map(Map.Entry::getKey)
        .orElse(1);
  }
}
