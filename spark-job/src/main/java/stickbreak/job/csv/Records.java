package stickbreak.job.csv;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PushbackReader;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;
import stickbreak.job.console.Words;

/** The records of one piece, as RFC 4180 defines them. Throws {@link Fault} on anything else. */
final class Records implements Closeable {
  /** Stands for bytes that are not UTF-8. Unicode reserves it, so no real text holds it. */
  private static final char UNDECODABLE = (char) 0xFFFF;

  private static final char BYTE_ORDER_MARK = (char) 0xFEFF;
  private static final CsvFactory CSV = new CsvFactory();

  private final JsonParser parser;
  private final boolean compressed;
  private long line;
  private long lines;
  private long blankRows;

  Records(Piece piece, Configuration hadoop) throws IOException {
    compressed = piece.isCompressed(hadoop);
    CharsetDecoder decoder =
        StandardCharsets.UTF_8
            .newDecoder()
            .onMalformedInput(CodingErrorAction.REPLACE)
            .replaceWith(String.valueOf(UNDECODABLE));
    PushbackReader text = new PushbackReader(new InputStreamReader(piece.open(hadoop), decoder));
    try {
      int first = text.read();
      if (first >= 0 && (first != BYTE_ORDER_MARK || piece.start() > 0)) {
        text.unread(first);
      }
    } catch (IOException e) {
      text.close();
      throw explain(e);
    }
    parser = CSV.createParser(text);
  }

  /** The next record that is not blank, or null at the end. */
  @Nullable List<String> next() throws IOException {
    try {
      while (true) {
        line = lines + 1;
        if (parser.nextToken() != JsonToken.START_ARRAY) {
          return null;
        }
        List<String> cells = new ArrayList<>();
        while (parser.nextToken() == JsonToken.VALUE_STRING) {
          cells.add(checked(parser.getText(), cells.size()));
        }
        lines++;
        if (!cells.stream().allMatch(String::isBlank)) {
          return cells;
        }
        blankRows++;
      }
    } catch (IOException e) {
      throw explain(e);
    }
  }

  /** The next record, which must have as many cells as the header. */
  @Nullable List<String> next(int width) throws IOException {
    List<String> cells = next();
    if (cells != null && cells.size() != width) {
      throw new Fault(
          line,
          "has %s where the header has %d: %s. %s"
              .formatted(
                  Words.count(cells.size(), "cell"),
                  width,
                  Words.quote(String.join(",", cells)),
                  cells.size() > width
                      ? "Quote cells that hold commas, and remove any title above the header."
                      : "Complete the line or remove it."));
    }
    return cells;
  }

  /** The line on which the last record began. */
  long line() {
    return line;
  }

  long lines() {
    return lines;
  }

  long blankRows() {
    return blankRows;
  }

  @Override
  public void close() throws IOException {
    parser.close();
  }

  /** Also counts the line breaks inside the cell. */
  private String checked(String cell, int position) {
    for (int at = 0; at < cell.length(); at++) {
      char next = cell.charAt(at);
      if (next == UNDECODABLE || next == 0) {
        throw new Fault(
            line,
            "is not UTF-8 text in column %d: %s. Save the table as CSV in UTF-8, or as Parquet."
                .formatted(position + 1, Words.quote(cell.replace(UNDECODABLE, '?'))));
      }
      if (next == '\r' || (next == '\n' && (at == 0 || cell.charAt(at - 1) != '\r'))) {
        lines++;
      }
    }
    return cell;
  }

  private Fault explain(IOException e) throws IOException {
    if (e instanceof JacksonException) {
      return new Fault(
          line,
          "has a quoted cell that does not end at a comma or a line's end. Separate cells with"
              + " commas, close each quote, and write a quote inside one as \"\".");
    }
    if (compressed) {
      return new Fault(
          Math.max(1, line),
          "cannot be unpacked (%s). Check that the file is whole, and packed as its name says."
              .formatted(Words.firstLine(e)));
    }
    throw e;
  }
}
