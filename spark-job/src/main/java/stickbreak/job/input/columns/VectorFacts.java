package stickbreak.job.input.columns;

import java.io.Serializable;
import org.apache.spark.ml.linalg.Vector;
import org.jspecify.annotations.Nullable;
import stickbreak.spark.internal.engine.VectorCells;

/** What a column of vectors or arrays holds. */
final class VectorFacts implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The length of the first vector, or 0 if there is none. */
  int width;

  @Nullable Flaw ragged;
  @Nullable Flaw infinite;
  private long firstRow;

  void add(@Nullable Vector vector, long row) {
    if (vector == null) {
      return;
    }
    measure(vector.size(), row);
    int at = infinite == null ? VectorCells.firstInfinity(vector) : -1;
    if (at >= 0) {
      infinite =
          new Flaw(
              VectorCells.stored(vector)[at] + " at [" + VectorCells.column(vector, at) + "]", row);
    }
  }

  /** Adds the facts of the rows that follow, which number theirs from {@code offset}. */
  void append(VectorFacts later, long offset) {
    if (later.width > 0) {
      measure(later.width, later.firstRow + offset);
    }
    ragged = Flaw.first(ragged, later.ragged, offset);
    infinite = Flaw.first(infinite, later.infinite, offset);
  }

  private void measure(int length, long row) {
    if (width == 0) {
      width = length;
      firstRow = row;
    } else if (length != width && ragged == null) {
      ragged = new Flaw("length " + length, row);
    }
  }
}
