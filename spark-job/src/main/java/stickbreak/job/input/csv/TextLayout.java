package stickbreak.job.input.csv;

import java.io.Serializable;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import stickbreak.job.input.Header;
import stickbreak.job.text.MessageText;

/**
 * Where a text's table begins, and how wide it is.
 *
 * @param names the header's cells, trimmed; none if there is no header
 * @param title how many lines were taken for a title without the user's saying so
 * @param skip the lines before the first row of data
 * @param width the columns
 * @param fewest the cells that a row must have; the header's last may be trailing delimiters
 * @param most the cells that a row may have, if those beyond the width are blank
 */
record TextLayout(
    Dialect dialect, List<String> names, int title, int skip, int width, int fewest, int most)
    implements Serializable {

  boolean hasHeader() {
    return !names.isEmpty();
  }

  /** Empty if the column has none. */
  String name(int position) {
    return position < names.size() ? names.get(position) : "";
  }

  /** The names that are not empty, without regard to letter case. */
  Set<String> foldedNames() {
    return names.stream()
        .filter(name -> !name.isEmpty())
        .map(Header::fold)
        .collect(Collectors.toSet());
  }

  /** The same for a workbook, whose rows end at their last filled cell. */
  TextLayout ragged() {
    return new TextLayout(dialect, names, title, skip, width, 0, most);
  }

  /** Why a record does not {@link #fit}, for a run that sets it aside. */
  String explain(List<String> cells) {
    return "The line has %s, not %d: %s"
        .formatted(
            MessageText.count(cells.size(), "cell"),
            width,
            String.join(String.valueOf(dialect.delimiter()), cells));
  }

  /** Brings a record to the table's width, or throws a fault. */
  List<String> fit(List<String> cells, long line) {
    int size = cells.size();
    if (size == width) {
      return cells;
    }
    if (size > width && size <= most && cells.stream().skip(width).allMatch(Cells::isBlank)) {
      return cells.subList(0, width);
    }
    if (size < width && size >= fewest) {
      while (cells.size() < width) {
        cells.add("");
      }
      return cells;
    }
    throw new PieceFault(
        line,
        "has %s where the %s has %d: %s. %s If that is not the table's start, give --skip-lines."
            .formatted(
                MessageText.count(size, "cell"),
                hasHeader() ? "header" : "first row",
                width,
                dialect.quote(cells),
                size > width
                    ? "Quote cells that hold %s, or give --delimiter.".formatted(dialect.name())
                    : "Complete the line or remove it."));
  }
}
