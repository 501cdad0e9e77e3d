package stickbreak.job.input.csv;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stickbreak.job.input.csv.ColumnSums.Sum;

/**
 * Judges whether a row sums up other rows. A cell may equal its column's sum by chance, so each
 * that does counts by how unlikely that is, in bits, and each other number counts against it.
 *
 * @param body describes the rows that would be summed
 */
record Totals(List<ColumnSums> body) {
  /** About one chance in 65,000. */
  private static final double CONVINCING_BITS = 16;

  private static final double BITS_AGAINST = 3;

  /** For a blank where no other row has one, or a word among numbers. */
  private static final double BITS_FOR_SHAPE = 4;

  /** Many a number is the sum of two others, as 3 is of 1 and 2. */
  private static final int FEWEST_TERMS = 3;

  /** Four standard deviations of one term's rounding error, in units of its last digit. */
  private static final double ROUNDING = 1.2;

  private static final double MOST_ROUNDING_SHARE = 0.01;
  private static final double FLOATING_ERROR = 1e-11;

  /** Never needed, and never enough. It decides where a table is too small for its values to. */
  private static final Pattern LABEL =
      Pattern.compile(
          "(?iu)((grand )?totals?|total général|total"
              + " general|total[et]|totaal|sum|summ[ae]|somm[ae]|suma|soma|(ins)?gesamt(summe|ergebnis)?|razem|toplam|итого|всего|合[計计]|总计|합계)"
              + " ?:?");

  private static final List<ToDoubleFunction<Sum>> STATISTICS =
      List.of(sum -> sum.total, Totals::mean, sum -> sum.least, sum -> sum.most, sum -> sum.count);

  static boolean isLabelled(ParsedCell[] row) {
    return Stream.of(row)
        .anyMatch(cell -> cell.kind() == CellKind.TEXT && LABEL.matcher(cell.text()).matches());
  }

  boolean isSum(ParsedCell[] row) {
    double bits = standsOut(row) ? BITS_FOR_SHAPE : 0;
    int sums = 0;
    int others = 0;
    for (int at = 0; at < row.length; at++) {
      ParsedCell cell = row[at];
      List<Sum> readings = body.get(at).sumsFor(cell);
      Sum met = readings.stream().filter(sum -> addsUp(cell, sum)).findFirst().orElse(null);
      if (met != null) {
        sums += met.nonzero > 1 && met.total != 0 ? 1 : 0;
        bits += surprise(cell.value(met.notation), met);
      } else if (!readings.isEmpty() && !shows(row, at, Totals::mean)) {
        others++;
      }
    }
    return sums > 0
        && (bits - BITS_AGAINST * others >= CONVINCING_BITS || (sums >= others && isLabelled(row)));
  }

  /** Whether most of a row's numbers are one statistic of their columns, such as the mean. */
  boolean isStatistic(ParsedCell[] row) {
    int[] numbers = numbers(row);
    return STATISTICS.stream()
        .anyMatch(
            statistic ->
                2 * IntStream.of(numbers).filter(at -> shows(row, at, statistic)).count()
                    > numbers.length);
  }

  /** Whether a row below the totals belongs with them, and not with the data. */
  boolean goesWith(ParsedCell[] row, ParsedCell[] totals) {
    return numbers(row).length == 0
        || isStatistic(row)
        || IntStream.range(0, row.length).anyMatch(at -> isOdd(row, at) && isOdd(totals, at));
  }

  /** Whether a row has one filled cell, which is a word in a column of numbers. */
  boolean isLoneWord(ParsedCell[] row) {
    int[] filled = IntStream.range(0, row.length).filter(at -> !row[at].text().isEmpty()).toArray();
    return row.length > 1
        && filled.length == 1
        && row[filled[0]].kind() == CellKind.TEXT
        && body.get(filled[0]).holdsNumbers();
  }

  private boolean standsOut(ParsedCell[] row) {
    return IntStream.range(0, row.length).anyMatch(at -> isOdd(row, at));
  }

  private boolean isOdd(ParsedCell[] row, int at) {
    return row[at].text().isEmpty()
        ? body.get(at).isNeverBlank()
        : row[at].kind() == CellKind.TEXT && body.get(at).holdsNumbers();
  }

  private int[] numbers(ParsedCell[] row) {
    return IntStream.range(0, row.length)
        .filter(at -> row[at].isNumber() && body.get(at).holdsNumbers())
        .toArray();
  }

  /** Rounded or cut off at the cell's last digit. */
  private boolean shows(ParsedCell[] row, int at, ToDoubleFunction<Sum> statistic) {
    return body.get(at).sumsFor(row[at]).stream()
        .anyMatch(
            sum -> {
              double value = row[at].value(sum.notation);
              return Math.abs(value - statistic.applyAsDouble(sum)) < lastDigit(value);
            });
  }

  private static boolean addsUp(ParsedCell cell, Sum sum) {
    double value = cell.value(sum.notation);
    return Math.abs(value - sum.total) <= Math.max(exactly(value), roughly(value, sum));
  }

  /** By how precisely the value hits the sum, and how far it lies beyond the column's others. */
  private static double surprise(double value, Sum sum) {
    double size = Math.abs(value);
    if (sum.nonzero < FEWEST_TERMS || size <= sum.largest()) {
      return 0;
    }
    double target =
        Math.abs(value - sum.total) <= exactly(value)
            ? step(value)
            : Math.max(step(value), 2 * roughly(value, sum));
    return (Math.log(size / target) + 2 * Math.log(size / sum.largest())) / Math.log(2);
  }

  private static double exactly(double value) {
    return Math.min(lastDigit(value) / 2, MOST_ROUNDING_SHARE * Math.abs(value))
        + FLOATING_ERROR * Math.abs(value);
  }

  /** A spreadsheet adds up the digits that it does not show. */
  private static double roughly(double value, Sum sum) {
    return Math.min(
        ROUNDING * Math.sqrt((double) sum.count) * lastDigit(value),
        MOST_ROUNDING_SHARE * Math.abs(value));
  }

  private static double mean(Sum sum) {
    return sum.total / sum.count;
  }

  private static double lastDigit(double value) {
    return Math.min(1, step(value));
  }

  /** The place of the last digit that is not 0: 100 for 2,500. */
  private static double step(double value) {
    return Math.pow(10, -BigDecimal.valueOf(value).stripTrailingZeros().scale());
  }
}
