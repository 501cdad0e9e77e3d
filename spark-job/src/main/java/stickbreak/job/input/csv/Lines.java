package stickbreak.job.input.csv;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import stickbreak.job.text.MessageText;

/** Text that refuses a line or record too long to be a table's, before it fills the memory. */
final class Lines extends Reader {
  static final int LONGEST = 10_000_000;

  /** Readers ask for text ahead of the record that they are in. */
  private static final int READ_AHEAD = 1 << 14;

  private static final char BYTE_ORDER_MARK = (char) 0xFEFF;

  private final BufferedReader text;
  private long line = 1;
  private long sinceStart;

  Lines(Reader text) {
    this.text = new BufferedReader(text);
  }

  void skipByteOrderMark() throws IOException {
    skipIf(BYTE_ORDER_MARK);
  }

  /** Says that a record begins, on the line of that number. */
  void begin(long number) {
    line = number;
    sinceStart = 0;
  }

  /** The next line with one \n for its ending, if it has one. Empty at the end of the text. */
  String next(long number) throws IOException {
    begin(number);
    StringBuilder next = new StringBuilder();
    for (int character = text.read(); character >= 0; character = text.read()) {
      if (character == '\r') {
        skipIf('\n');
      }
      if (character == '\r' || character == '\n') {
        return next.append('\n').toString();
      }
      next.append((char) character);
      count(1);
    }
    return next.toString();
  }

  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    int read = text.read(buffer, offset, Math.min(length, READ_AHEAD));
    count(read);
    return read;
  }

  @Override
  public void close() throws IOException {
    text.close();
  }

  private void skipIf(char wanted) throws IOException {
    text.mark(1);
    if (text.read() != wanted) {
      text.reset();
    }
  }

  private void count(int characters) {
    sinceStart += characters;
    if (sinceStart > LONGEST + READ_AHEAD) {
      throw new PieceFault(
          line,
          "begins a row of more than %s, the limit. Close any open quote, or give Parquet."
              .formatted(MessageText.count(LONGEST, "character")));
    }
  }
}
