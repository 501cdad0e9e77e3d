package stickbreak.job.input.csv;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.Row;
import org.jspecify.annotations.Nullable;

/** A sheet's rows as text, one at a time. A line is a row's number in the sheet. */
final class WorkbookRows extends RawRows {
  private final Workbook workbook;
  private final Workbook.Tab tab;
  private final WorkbookCells writer = new WorkbookCells();
  private @Nullable Iterator<Row> rows;
  private List<String> values = List.of();
  private int skip;
  private int width = Integer.MAX_VALUE;
  private long lastFilled;

  WorkbookRows(Workbook workbook, Workbook.Tab tab) {
    this.workbook = workbook;
    this.tab = tab;
  }

  /** The table's rows of data. Closing them closes the workbook. */
  static WorkbookRows below(Workbook workbook, Workbook.Tab tab, TextLayout layout) {
    WorkbookRows rows = new WorkbookRows(workbook, tab);
    rows.skip = layout.skip();
    rows.width = layout.width();
    return rows;
  }

  /** The first rows that are not blank, all of one width, as a spreadsheet would save them. */
  List<FirstLines.Row> sample(int skipped, int most) {
    skip = skipped;
    List<FirstLines.Row> sample = new ArrayList<>();
    while (sample.size() < most) {
      List<String> cells = next();
      if (cells == null) {
        break;
      }
      sample.add(new FirstLines.Row((int) line, (int) line, cells));
    }
    int widest = sample.stream().mapToInt(row -> row.cells().size()).max().orElse(0);
    sample.forEach(row -> row.cells().addAll(Collections.nCopies(widest - row.cells().size(), "")));
    return sample;
  }

  /** Without the blank cells at its end. */
  @Override
  @Nullable List<String> next() {
    List<String> cells;
    try {
      cells = read();
    } catch (IOException | RuntimeException e) {
      throw new PieceFault(line + 1, Workbook.unreadable(e));
    }
    if (cells != null && cells.size() > width) {
      throw new PieceFault(
          line, "has a cell to the right of the table. Name its column, or clear it.");
    }
    return cells;
  }

  @Override
  List<String> values() {
    return values;
  }

  @Override
  long unsaved() {
    return writer.unsaved();
  }

  @Override
  public void close() throws IOException {
    workbook.close();
  }

  private @Nullable List<String> read() throws IOException {
    if (rows == null) {
      rows = workbook.rows(tab).iterator();
    }
    while (rows.hasNext()) {
      Row row = rows.next();
      // A row need not state its number.
      line = Math.max(line + 1, row.getRowNum());
      lines = line;
      List<String> cells = line > skip ? cells(row) : List.of();
      if (!cells.isEmpty()) {
        blankRows += line - Math.max(lastFilled, skip) - 1;
        lastFilled = line;
        return cells;
      }
    }
    return null;
  }

  private List<String> cells(Row row) {
    List<String> cells = new ArrayList<>();
    values = new ArrayList<>();
    for (Cell cell : row) {
      WorkbookCells.Written written = writer.write(cell);
      cells.add(written.shown());
      values.add(written.value());
    }
    while (!cells.isEmpty() && Cells.isBlank(cells.get(cells.size() - 1))) {
      cells.remove(cells.size() - 1);
    }
    return cells;
  }
}
