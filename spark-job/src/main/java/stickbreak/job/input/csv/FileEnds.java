package stickbreak.job.input.csv;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The first and last rows of a file, which are held back until it is known whether they are
 * summaries: totals, other statistics beside them, or notes below the table.
 */
final class FileEnds implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Room for totals, a few other statistics and a few notes. */
  private static final int LAST_ROWS = 10;

  /** A comment, a footnote, Markdown's closing fence, or a database client's (150 rows). */
  private static final Pattern REMARK = Pattern.compile("[#*] |```|\\(\\d+ \\p{L}");

  /** Takes a row that has turned out to be data, and returns what its cells say. */
  interface Sink extends Function<TableRow, ParsedCell[]> {}

  /**
   * @param mislabelled a row of data that calls itself totals
   */
  record Verdict(List<TableRow> summaries, List<TableRow> data, @Nullable TableRow mislabelled) {}

  private final Cells meaning;
  private final int[] places;
  private final List<ColumnSums> middle;
  private final List<TableRow> last = new ArrayList<>();
  private @Nullable TableRow first;

  /** {@code places} are those of the file's own columns. */
  FileEnds(int[] places, Cells meaning) {
    this.meaning = meaning;
    this.places = places;
    middle = Stream.generate(ColumnSums::new).limit(places.length).toList();
  }

  void addFirst(TableRow row) {
    first = row;
  }

  void add(TableRow row, Sink data) {
    last.add(row);
    release(data);
  }

  /** Takes in other pieces of the file, in any order. */
  void merge(FileEnds other, Sink data) {
    first = first == null ? other.first : first;
    IntStream.range(0, places.length).forEach(at -> middle.get(at).merge(other.middle.get(at)));
    last.addAll(other.last);
    last.sort(TableRow.IN_ORDER);
    release(data);
  }

  /** Once all rows are in. */
  Verdict judge() {
    List<TableRow> held = Stream.concat(Stream.ofNullable(first), last.stream()).toList();
    List<ParsedCell[]> rows = held.stream().map(row -> own(meaning.parse(row.values()))).toList();
    Set<Integer> summaries = totalsBelow(rows, 0);
    if (summaries.isEmpty() && first != null) {
      Set<Integer> below = totalsBelow(rows, 1);
      int end = below.stream().findFirst().orElse(rows.size());
      if (over(rows.subList(1, end)).isSum(rows.get(0))) {
        summaries.add(0);
        summaries.addAll(below);
      }
    }
    summaries.addAll(notes(held, rows));
    List<Integer> data =
        IntStream.range(0, held.size()).boxed().filter(at -> !summaries.contains(at)).toList();
    return new Verdict(
        summaries.stream().map(held::get).toList(),
        data.stream().map(held::get).toList(),
        data.stream()
            .filter(at -> at == held.size() - 1 && Totals.isLabelled(rows.get(at)))
            .map(held::get)
            .findFirst()
            .orElse(null));
  }

  /** The sums of the rows from {@code start} on, and the statistics and notes around them. */
  private Set<Integer> totalsBelow(List<ParsedCell[]> rows, int start) {
    Set<Integer> found = new TreeSet<>();
    for (int end = start + 1; end < rows.size() && found.isEmpty(); end++) {
      Totals totals = over(rows.subList(start, end));
      int sums = end;
      while (sums < rows.size() && !totals.isSum(rows.get(sums))) {
        sums = isStatisticAbove(totals, rows.get(sums)) ? sums + 1 : rows.size();
      }
      for (int at = end; sums < rows.size() && at < rows.size(); at++) {
        if (at <= sums || totals.goesWith(rows.get(at), rows.get(sums))) {
          found.add(at);
        }
      }
    }
    return found;
  }

  /**
   * A row of zeros may be the least of each column, and the sums do not show that it is no data.
   */
  private static boolean isStatisticAbove(Totals totals, ParsedCell[] row) {
    return totals.isStatistic(row)
        && Stream.of(row).anyMatch(cell -> cell.isNumber() && !cell.isBareZero());
  }

  /**
   * Words at the end that could not be rows of the table. A line that was cut off is such words
   * too, so they must follow a blank line or begin as a remark does.
   */
  private List<Integer> notes(List<TableRow> held, List<ParsedCell[]> rows) {
    int start = held.size();
    for (int at = held.size() - 1; at > 0; at--) {
      TableRow row = held.get(at);
      boolean note =
          row.misfit() != null
              ? isWords(rows.get(at))
              : over(rows.subList(0, at)).isLoneWord(rows.get(at));
      if (!note) {
        break;
      }
      start = row.afterGap() || REMARK.matcher(row.cells().get(places[0])).lookingAt() ? at : start;
    }
    return IntStream.range(start, held.size()).boxed().toList();
  }

  static boolean isWords(ParsedCell[] row) {
    return row.length > 0
        && row[0].kind() == CellKind.TEXT
        && Stream.of(row).noneMatch(ParsedCell::isNumber);
  }

  private Totals over(List<ParsedCell[]> rows) {
    List<ColumnSums> sums = middle.stream().map(column -> new ColumnSums().merge(column)).toList();
    rows.forEach(row -> IntStream.range(0, row.length).forEach(at -> sums.get(at).add(row[at])));
    return new Totals(sums);
  }

  private ParsedCell[] own(ParsedCell[] row) {
    return IntStream.of(places).mapToObj(place -> row[place]).toArray(ParsedCell[]::new);
  }

  private void release(Sink data) {
    while (last.size() > LAST_ROWS) {
      ParsedCell[] row = data.apply(last.remove(0));
      for (int at = 0; at < places.length; at++) {
        middle.get(at).add(row[places[at]]);
      }
    }
  }
}
