package stickbreak.job.input.csv;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvParser;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stickbreak.job.text.MessageText;

/** The records of a text, quoted as in RFC 4180. Throws {@link PieceFault} on anything else. */
class Records extends RawRows {
  static final int MOST_CELLS = 20_000;

  private static final CsvFactory PLAIN = new CsvFactory();
  private static final CsvFactory PADDED = new CsvFactory().enable(CsvParser.Feature.TRIM_SPACES);

  final Lines text;
  private final Dialect dialect;
  private final CsvParser parser;

  /** {@code lines} have been taken from the text already. */
  Records(Lines text, Dialect dialect, long lines) throws IOException {
    this.text = text;
    this.dialect = dialect;
    this.lines = lines;
    parser = (dialect.padded() ? PADDED : PLAIN).createParser(text);
    parser.setSchema(CsvSchema.emptySchema().withColumnSeparator(dialect.delimiter()));
  }

  @Override
  @Nullable List<String> next() throws IOException {
    try {
      while (true) {
        line = lines + 1;
        text.begin(line);
        if (parser.nextToken() != JsonToken.START_ARRAY) {
          return null;
        }
        List<String> cells = cells();
        lines++;
        if (!cells.stream().allMatch(Cells::isBlank)) {
          return cells;
        }
        blankRows++;
      }
    } catch (JacksonException e) {
      throw new PieceFault(
          line,
          ("has a quoted cell that does not end at a delimiter or a line's end. Close each quote,"
                  + " and write a quote inside one as \"\"; if cells are not separated by %s, give"
                  + " --delimiter.")
              .formatted(dialect.name()),
          PieceFault.Suspect.CUT);
    }
  }

  @Override
  public void close() throws IOException {
    text.close();
  }

  private List<String> cells() throws IOException {
    List<String> cells = new ArrayList<>();
    while (parser.nextToken() == JsonToken.VALUE_STRING) {
      if (cells.size() == MOST_CELLS) {
        throw new PieceFault(
            line,
            "has more than %s, the limit for CSV. Give fewer, or sparse rows as LIBSVM or Parquet."
                .formatted(MessageText.count(MOST_CELLS, "column")));
      }
      String cell = parser.getText();
      for (int at = 0; at < cell.length(); at++) {
        char next = cell.charAt(at);
        if (next == '\r' || (next == '\n' && (at == 0 || cell.charAt(at - 1) != '\r'))) {
          lines++;
        }
      }
      cells.add(cell);
    }
    return cells;
  }
}
