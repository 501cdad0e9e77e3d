package stickbreak.job.csv;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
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
import stickbreak.job.console.Words;

/** What a task does with a piece: first it surveys it, and later it reads its rows. */
record PieceReader(List<String> header, Broadcast<SerializableConfiguration> hadoop)
    implements Serializable {

  /** What a piece holds, up to its first fault. */
  record Survey(Census census, long lines, long blankRows, @Nullable Fault fault)
      implements Serializable {}

  Survey survey(Piece piece) throws IOException {
    Census census = new Census(header.size());
    try (Records records = open(piece)) {
      for (List<String> cells = records.next(header.size());
          cells != null;
          cells = records.next(header.size())) {
        census.add(cells, piece.index(), records.line());
      }
      return new Survey(census, records.lines(), records.blankRows(), null);
    } catch (Fault fault) {
      return new Survey(census, 0, 0, fault);
    }
  }

  /** Each row holds its cells, its piece and its line in the piece. */
  Iterator<Row> rows(Piece piece) throws IOException {
    Records records = open(piece);
    TaskContext.get()
        .addTaskCompletionListener((TaskCompletionListener) task -> IOUtils.closeStream(records));
    return Stream.iterate(row(records, piece), Objects::nonNull, last -> row(records, piece))
        .iterator();
  }

  private @Nullable Row row(Records records, Piece piece) {
    try {
      List<String> cells = records.next(header.size());
      if (cells == null) {
        return null;
      }
      Object[] values = cells.toArray(new Object[cells.size() + 2]);
      values[cells.size()] = piece.index();
      values[cells.size() + 1] = records.line();
      return RowFactory.create(values);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Records open(Piece piece) throws IOException {
    Records records = new Records(piece, hadoop.value().value());
    try {
      List<String> first = piece.start() == 0 ? records.next() : null;
      if (first != null && !first.equals(header)) {
        throw new Fault(
            records.line(),
            "is not the header of the first file: %s. Give only files with the same columns."
                .formatted(Words.quote(String.join(",", first))));
      }
      return records;
    } catch (IOException | RuntimeException e) {
      records.close();
      throw e;
    }
  }
}
