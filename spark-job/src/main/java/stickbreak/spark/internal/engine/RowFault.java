package stickbreak.spark.internal.engine;

import java.io.Serializable;
import java.util.List;
import org.apache.spark.ml.linalg.Vector;
import org.jspecify.annotations.Nullable;
import stickbreak.core.BadInputException;

/** Why a row cannot be used. It is reported, not thrown, since only the driver can number rows. */
sealed interface RowFault extends Serializable {
  /** The error for this fault, where {@code row} reads like "row 7". */
  BadInputException at(String row, String vectors, List<String> names);

  /** What is wrong with a vector that should have so many columns, if anything. */
  static @Nullable RowFault in(Vector vector, int columns) {
    if (vector.size() != columns) {
      return new Ragged(vector.size());
    }
    int at = VectorCells.firstInfinity(vector);
    return at < 0
        ? null
        : new Infinite(VectorCells.column(vector, at), VectorCells.stored(vector)[at]);
  }

  /** A row of another length than the rest. */
  record Ragged(int length) implements RowFault {
    @Override
    public BadInputException at(String row, String vectors, List<String> names) {
      return new BadInputException(
          "Column '%s' has length %s in %s: every row must have length %s."
              .formatted(vectors, length, row, names.size()));
    }
  }

  record Infinite(int column, double found) implements RowFault {
    @Override
    public BadInputException at(String row, String vectors, List<String> names) {
      return new BadInputException(
          "Column '%s' is %s in %s: give a finite number, or NaN for a missing one."
              .formatted(names.get(column), found, row));
    }
  }

  /** A weight that is missing, negative or infinite. */
  record BadWeight(String found) implements RowFault {
    @Override
    public BadInputException at(String row, String vectors, List<String> names) {
      return new BadInputException(
          "The weight is %s in %s: give every row a finite weight of 0 or more."
              .formatted(found, row));
    }
  }
}
