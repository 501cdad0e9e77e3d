package stickbreak.job.input.csv;

import java.io.IOException;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** The records in one piece of text, checked against its file's encoding. */
final class TextRows implements RawRows {
  private final Piece piece;
  private final Sheet sheet;
  private final Lines text;
  private @Nullable Records records;

  TextRows(Piece piece, Configuration hadoop) throws IOException {
    this.piece = piece;
    sheet = piece.sheet();
    text = new Lines(sheet.encoding().reader(piece.open(hadoop)));
  }

  @Override
  public @Nullable List<String> next() throws IOException {
    try {
      if (records == null) {
        records = new Records(text, sheet.layout().dialect(), piece.isFirst() ? skipTop() : 0);
      }
      List<String> cells = records.next();
      if (cells == null) {
        return null;
      }
      for (String cell : cells) {
        sheet.encoding().check(cell, line());
      }
      return cells;
    } catch (IOException e) {
      if (sheet.packed()) {
        throw TextFile.damaged(line(), e);
      }
      throw e;
    }
  }

  @Override
  public long line() {
    return records == null ? 1 : records.line();
  }

  @Override
  public long lines() {
    return records == null ? 0 : records.lines();
  }

  @Override
  public long blankRows() {
    return records == null ? 0 : records.blankRows();
  }

  @Override
  public void close() throws IOException {
    text.close();
  }

  private int skipTop() throws IOException {
    text.skipByteOrderMark();
    int skip = sheet.layout().skip();
    for (int number = 1; number <= skip; number++) {
      String line = text.next(number);
      if (line.isEmpty()) {
        throw new PieceFault(number, "has gone since the file was opened.", PieceFault.Suspect.CUT);
      }
      sheet.encoding().check(line, number);
    }
    return skip;
  }
}
