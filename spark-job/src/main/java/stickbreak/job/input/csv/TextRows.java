package stickbreak.job.input.csv;

import java.io.IOException;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** The records in one piece of text, checked against its file's encoding. */
final class TextRows extends Records {
  private final Sheet sheet;
  private boolean aboveTable;

  TextRows(Piece piece, Configuration hadoop) throws IOException {
    super(
        new Lines(piece.sheet().encoding().reader(piece.open(hadoop))),
        piece.sheet().layout().dialect(),
        0);
    sheet = piece.sheet();
    aboveTable = piece.isFirst();
    line = 1;
  }

  @Override
  @Nullable List<String> next() throws IOException {
    try {
      if (aboveTable) {
        aboveTable = false;
        lines = skipTop();
      }
      List<String> cells = super.next();
      if (cells == null) {
        return null;
      }
      for (String cell : cells) {
        sheet.encoding().check(cell, line);
      }
      return cells;
    } catch (IOException e) {
      if (sheet.packed()) {
        throw TextFile.damaged(line, e);
      }
      throw e;
    }
  }

  private int skipTop() throws IOException {
    text.skipByteOrderMark();
    int skip = sheet.layout().skip();
    for (int number = 1; number <= skip; number++) {
      String skipped = text.next(number);
      if (skipped.isEmpty()) {
        throw new PieceFault(number, "has gone since the file was opened.", PieceFault.Suspect.CUT);
      }
      sheet.encoding().check(skipped, number);
    }
    return skip;
  }
}
