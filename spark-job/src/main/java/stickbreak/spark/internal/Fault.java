package stickbreak.spark.internal;

import java.io.Serializable;
import java.util.List;
import stickbreak.core.BadInputException;

/** Why a row cannot be used. It is reported, not thrown, since only the driver can number rows. */
sealed interface Fault extends Serializable {
  /** The error for this fault, where {@code row} reads like "row 7". */
  BadInputException at(String row, String features, List<String> names);

  /** A row with no features at all. */
  record Absent(String found) implements Fault {
    @Override
    public BadInputException at(String row, String features, List<String> names) {
      return new BadInputException(
          "Column '%s' is %s in %s: drop the row or fill it in.".formatted(features, found, row));
    }
  }

  /** A row of another length than the rest. */
  record Ragged(int length) implements Fault {
    @Override
    public BadInputException at(String row, String features, List<String> names) {
      return new BadInputException(
          "Column '%s' has length %s in %s: every row must have length %s."
              .formatted(features, length, row, names.size()));
    }
  }

  /** A value that is null, NaN or infinite. */
  record NotFinite(int column, String found) implements Fault {
    @Override
    public BadInputException at(String row, String features, List<String> names) {
      return new BadInputException(
          "Column '%s' is %s in %s: drop the row or fill in a finite number."
              .formatted(names.get(column), found, row));
    }
  }
}
