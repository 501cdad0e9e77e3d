package stickbreak.core.internal.mixture.describe;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stickbreak.core.internal.mixture.model.ColumnKind;

/** Chooses round values for a rule to name. */
final class Thresholds {
  private static final int MOST_DIGITS = 18;
  private static final int[] SECONDS = {DateText.DAY, 3_600, 60, 1};

  private Thresholds() {}

  /** The roundest value from {@code low} to below {@code high}; of several, the most central. */
  static double roundest(double low, double high, ColumnKind kind) {
    if (kind == ColumnKind.NUMBER && low <= 0 && high > 0) {
      return 0;
    }
    int exponent = (int) Math.floor(StrictMath.log10(Math.max(Math.abs(low), Math.abs(high))));
    Stream<BigDecimal> steps =
        kind == ColumnKind.DATE
            ? Arrays.stream(SECONDS).mapToObj(BigDecimal::valueOf)
            : IntStream.range(0, 2 * MOST_DIGITS)
                .mapToObj(
                    at ->
                        BigDecimal.valueOf(at % 2 == 0 ? 10 : 5)
                            .scaleByPowerOfTen(exponent - at / 2));
    BigDecimal middle = BigDecimal.valueOf(low / 2 + high / 2);
    RoundingMode tiesToLow = low < 0 ? RoundingMode.HALF_UP : RoundingMode.HALF_DOWN;
    return steps
        .mapToDouble(step -> middle.divide(step, 0, tiesToLow).multiply(step).doubleValue())
        .filter(value -> value >= low && value < high)
        .findFirst()
        .orElse(low);
  }

  /** Exactly, and with no exponent unless it would be long. */
  static String text(double value) {
    BigDecimal exact = BigDecimal.valueOf(value).stripTrailingZeros();
    return Math.abs(exact.scale()) > MOST_DIGITS ? exact.toString() : exact.toPlainString();
  }
}
