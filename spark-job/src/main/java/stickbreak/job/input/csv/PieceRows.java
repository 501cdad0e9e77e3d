package stickbreak.job.input.csv;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** The rows of one piece, checked against its file's layout and put in the table's columns. */
final class PieceRows implements Closeable {
  private final Piece piece;
  private final Cells meaning;
  private final boolean tolerant;
  private final RawRows raw;

  PieceRows(Piece piece, Cells meaning, boolean tolerant, Configuration hadoop) throws IOException {
    this.piece = piece;
    this.meaning = meaning;
    this.tolerant = tolerant;
    Sheet sheet = piece.sheet();
    Workbook.Tab tab = sheet.tab();
    raw =
        tab == null
            ? new TextRows(piece, hadoop)
            : WorkbookRows.below(Workbook.open(sheet.file(), hadoop), tab, sheet.layout());
  }

  /** Null at the end. Unless tolerant, it throws at a misfit that could not be a note. */
  @Nullable TableRow next() throws IOException {
    long blankRows = raw.blankRows;
    List<String> record = raw.next();
    if (record == null) {
      return null;
    }
    TextLayout layout = piece.sheet().layout();
    TableRow.Misfit misfit = null;
    try {
      record = layout.fit(record, raw.line);
    } catch (PieceFault fault) {
      boolean note = record.size() < layout.width() && FileEnds.isWords(meaning.parse(record));
      if (!note && !tolerant) {
        throw fault;
      }
      misfit = new TableRow.Misfit(fault, layout.explain(record));
      // Its cells may be shifted, so they must not count toward any sum.
      record = note ? record : List.of();
    }
    Placement placement = piece.sheet().placement();
    List<String> cells = placement.apply(record);
    List<String> values = raw.values();
    return new TableRow(
        piece.index(),
        raw.line,
        cells,
        values == null ? cells : placement.apply(values),
        raw.blankRows > blankRows,
        misfit);
  }

  RawRows raw() {
    return raw;
  }

  @Override
  public void close() throws IOException {
    raw.close();
  }
}
