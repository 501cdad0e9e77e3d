package stickbreak.job.input.columns;

import java.io.Serializable;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * A cell that some use of its column would refuse.
 *
 * @param found completes "the column has ..."
 * @param row from 0
 */
record Flaw(String found, long row) implements Serializable {
  static Flaw of(double value, long row) {
    if (Double.isFinite(value)) {
      return new Flaw(BigDecimal.valueOf(value).stripTrailingZeros().toPlainString(), row);
    }
    return new Flaw(Double.isNaN(value) ? "no value" : Double.toString(value), row);
  }

  /** The earlier of two, where the later one counts its rows from {@code offset}. */
  static @Nullable Flaw first(@Nullable Flaw earlier, @Nullable Flaw later, long offset) {
    return earlier != null || later == null ? earlier : new Flaw(later.found, later.row + offset);
  }
}
