package stickbreak.job.input.csv;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.hadoop.io.IOUtils;
import org.apache.spark.TaskContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.util.SerializableConfiguration;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;

/** What a task does with a piece: first it surveys it, and later it reads its rows. */
record PieceReader(Cells meaning, boolean tolerant, Broadcast<SerializableConfiguration> hadoop)
    implements Serializable {

  /**
   * A piece with what the survey has found.
   *
   * @param summaries its lines of totals and notes
   * @param spareFrom with {@code spareTo}, the columns that only trailing delimiters make
   */
  record Surveyed(Piece piece, List<Long> summaries, int spareFrom, int spareTo)
      implements Serializable {
    private String[] kept(List<String> cells) {
      String[] all = cells.toArray(String[]::new);
      if (spareFrom == spareTo) {
        return all;
      }
      System.arraycopy(all, spareTo, all, spareFrom, all.length - spareTo);
      return Arrays.copyOf(all, all.length - (spareTo - spareFrom));
    }
  }

  PieceSurvey survey(Piece piece) throws IOException {
    PieceSurvey survey = new PieceSurvey(piece.sheet().placement().width(), meaning, tolerant);
    try (PieceRows rows = open(piece)) {
      survey.read(piece, rows);
    } catch (PieceFault fault) {
      survey.fail(piece.index(), fault);
    }
    return survey;
  }

  boolean hasOddQuotes(Piece piece) throws IOException {
    return piece.hasOddQuotes(hadoop.value().value());
  }

  /** In the columns of {@link CsvFiles#rows}. */
  Iterator<Row> rows(Surveyed surveyed) throws IOException {
    PieceRows rows = open(surveyed.piece());
    TaskContext.get()
        .addTaskCompletionListener((TaskCompletionListener) task -> IOUtils.closeStream(rows));
    return Stream.iterate(next(rows, surveyed), Objects::nonNull, last -> next(rows, surveyed))
        .iterator();
  }

  private PieceRows open(Piece piece) throws IOException {
    return new PieceRows(piece, meaning, tolerant, hadoop.value().value());
  }

  private @Nullable Row next(PieceRows rows, Surveyed surveyed) {
    try {
      TableRow row = rows.next();
      return row == null ? null : row(row, surveyed);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Row row(TableRow row, Surveyed surveyed) {
    boolean summary = surveyed.summaries().contains(row.line());
    TableRow.Misfit misfit = summary ? null : row.misfit();
    if (misfit != null && !tolerant) {
      throw misfit.fault();
    }
    List<String> blank = Collections.nCopies(row.cells().size(), "");
    boolean typed = surveyed.piece().sheet().tab() != null;
    return RowFactory.create(
        surveyed.kept(misfit == null ? row.cells() : blank),
        summary ? surveyed.kept(blank) : typed ? surveyed.kept(row.values()) : null,
        summary,
        misfit == null ? null : misfit.reason(),
        row.piece(),
        row.line());
  }
}
