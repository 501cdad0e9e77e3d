package stickbreak.job.input.csv;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** What some pieces hold. The maps go by a piece's index. */
final class PieceSurvey implements Serializable {
  private static final long serialVersionUID = 1L;

  /**
   * How much of a piece was read.
   *
   * @param unsaved the formulas that have no saved value
   */
  record Outcome(long lines, long rows, long blankRows, long unsaved) implements Serializable {}

  final CellCounts census;
  final SortedMap<Integer, Outcome> outcomes = new TreeMap<>();
  final SortedMap<Integer, PieceFault> faults = new TreeMap<>();

  /** The lines of totals and notes. */
  final SortedMap<Integer, List<Long>> summaries = new TreeMap<>();

  /** A line of data that calls itself totals. */
  final SortedMap<Integer, Long> mislabelled = new TreeMap<>();

  private final Cells meaning;
  private final boolean tolerant;

  /** By path, for files of which other pieces are to come. */
  private final Map<String, FileEnds> unfinished = new HashMap<>();

  PieceSurvey(int width, Cells meaning, boolean tolerant) {
    census = new CellCounts(width, meaning);
    this.meaning = meaning;
    this.tolerant = tolerant;
  }

  void read(Piece piece, PieceRows rows) throws IOException {
    FileEnds ends = new FileEnds(piece.sheet().placement().places(), meaning);
    long count = 0;
    for (TableRow row = rows.next(); row != null; row = rows.next()) {
      if (count++ == 0 && piece.isFirst()) {
        ends.addFirst(row);
      } else {
        ends.add(row, late -> accept(late, census));
      }
    }
    RawRows raw = rows.raw();
    outcomes.put(piece.index(), new Outcome(raw.lines, count, raw.blankRows, raw.unsaved()));
    if (piece.isFirst() && piece.isLast()) {
      settle(ends);
    } else {
      unfinished.put(piece.sheet().file().path(), ends);
    }
  }

  void fail(int piece, PieceFault fault) {
    faults.merge(piece, fault, (one, other) -> one.line() <= other.line() ? one : other);
  }

  PieceSurvey merge(PieceSurvey other) {
    census.merge(other.census);
    outcomes.putAll(other.outcomes);
    other.faults.forEach(this::fail);
    summaries.putAll(other.summaries);
    mislabelled.putAll(other.mislabelled);
    other.unfinished.forEach(
        (path, theirs) -> {
          FileEnds mine = unfinished.putIfAbsent(path, theirs);
          if (mine != null) {
            CellCounts released = new CellCounts(census.width(), meaning);
            mine.merge(theirs, row -> accept(row, released));
            census.merge(released);
          }
        });
    return this;
  }

  /** Once all pieces are in. */
  PieceSurvey finish() {
    unfinished.values().forEach(this::settle);
    unfinished.clear();
    return this;
  }

  private void settle(FileEnds ends) {
    FileEnds.Verdict verdict = ends.judge();
    // A census takes its rows in order, and the first row comes late.
    CellCounts held = new CellCounts(census.width(), meaning);
    verdict.data().forEach(row -> accept(row, held));
    for (TableRow row : verdict.summaries()) {
      held.addSummary(row.cells());
      summaries.computeIfAbsent(row.piece(), piece -> new ArrayList<>()).add(row.line());
    }
    census.merge(held);
    TableRow doubt = verdict.mislabelled();
    if (doubt != null) {
      mislabelled.put(doubt.piece(), doubt.line());
    }
  }

  private ParsedCell[] accept(TableRow row, CellCounts into) {
    TableRow.Misfit misfit = row.misfit();
    if (misfit == null) {
      return into.add(row);
    }
    if (!tolerant) {
      fail(row.piece(), misfit.fault());
    }
    List<String> blank = Collections.nCopies(into.width(), "");
    return into.add(new TableRow(row.piece(), row.line(), blank, blank));
  }
}
