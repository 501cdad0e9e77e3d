package stickbreak.job.csv;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.hadoop.conf.Configuration;
import stickbreak.job.console.Words;

/** The first record of a table, checked for the signs of a file that is not plain CSV. */
final class HeaderLine {
  private static final Map<Character, String> OTHER_SEPARATORS =
      new TreeMap<>(Map.of(';', "semicolons", '\t', "tabs", '|', "bars"));

  private HeaderLine() {}

  /** The header of the first file that has one. */
  static Optional<List<String>> read(List<Piece> files, Configuration hadoop) throws IOException {
    for (Piece file : files) {
      try (Records records = new Records(file, hadoop)) {
        List<String> cells = records.next();
        if (cells != null) {
          check(cells, records.line());
          return Optional.of(cells);
        }
      } catch (Fault fault) {
        throw fault.refusal(file, 0);
      }
    }
    return Optional.empty();
  }

  private static void check(List<String> cells, long line) {
    String first = cells.get(0);
    String shown = Words.quote(String.join(",", cells));
    for (Map.Entry<Character, String> separator : OTHER_SEPARATORS.entrySet()) {
      char mark = separator.getKey();
      long marks = String.join("", cells).chars().filter(next -> next == mark).count();
      if (marks >= cells.size()) {
        throw new Fault(
            line,
            "is separated by %s: %s. Save the table with commas between cells and decimal points."
                .formatted(separator.getValue(), shown));
      }
    }
    if (first.startsWith("{") || first.startsWith("[{")) {
      throw new Fault(line, "looks like JSON: %s. Give CSV or Parquet.".formatted(shown));
    }
    if (cells.size() > 2 && cells.stream().skip(1).allMatch(String::isBlank)) {
      throw new Fault(
          line, "looks like a title: %s. Remove all lines above the header.".formatted(shown));
    }
  }
}
