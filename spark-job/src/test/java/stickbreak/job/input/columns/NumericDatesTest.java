package stickbreak.job.input.columns;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class NumericDatesTest {
  private static final int ROWS = 40;
  private static final double SOME_SECOND = 1_723_852_801;

  private static Arguments column(String name, IntToDoubleFunction value) {
    return arguments(name, facts(ROWS, value));
  }

  /** In two parts, as Spark may cut the rows. */
  private static DateFacts facts(int rows, IntToDoubleFunction value) {
    DateFacts first = new DateFacts();
    DateFacts second = new DateFacts();
    for (int row = 0; row < rows; row++) {
      (row < 3 ? first : second).add(value.applyAsDouble(row));
    }
    first.append(second);
    return first;
  }

  private static IntToDoubleFunction spelled(String pattern) {
    return row ->
        Double.parseDouble(
            LocalDate.of(2023, 1, 5)
                .plusDays(17L * row)
                .atTime(row % 24, row)
                .format(DateTimeFormatter.ofPattern(pattern)));
  }

  static Stream<Arguments> dates() {
    return Stream.of(
        column("a", spelled("yyyyMMdd")),
        column("b", spelled("yyyyMM")),
        column("c", spelled("ddMMyyyy")),
        column("d", spelled("yyyyMMddHHmmss")),
        column("e", row -> row % 2 == 0 ? 0 : row == 1 ? 99_991_231 : 20_240_101 + row / 2),
        column("f", row -> 1_723_852_800 + 86_400.0 * row),
        column("joined", row -> SOME_SECOND + 977.5 * row),
        column("eventTime", row -> SOME_SECOND * 1000 + 977 * row),
        column("ts", row -> SOME_SECOND * 1e9 + 977e9 * row),
        column("order_date", row -> 45_521 + 3.25 * row));
  }

  static Stream<Arguments> amounts() {
    return Stream.of(
        column("year", row -> 1990 + row),
        column("salary", row -> 41_000 + 113 * row),
        column("lap_time", row -> 41_000 + 113 * row),
        column("year_to_date", row -> 41_000 + 113 * row),
        column("days_since_joined", row -> 11 * row),
        column("house", row -> 195_000 + 250 * row),
        column("revenue", row -> SOME_SECOND + 977 * row),
        column("start_balance", row -> SOME_SECOND + 977 * row),
        column("late", row -> row < ROWS - 1 ? 20_240_101 : 20_240_230));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("dates")
  void dateIsRecognised(String name, DateFacts values) {
    assertThat(NumericDates.isDate(name, values)).isTrue();
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("amounts")
  void amountIsKeptWithoutDoubt(String name, DateFacts values) {
    assertThat(NumericDates.isDate(name, values) || NumericDates.isInDoubt(name, values)).isFalse();
  }

  @Test
  void epochRangeAloneIsOnlyADoubt() {
    DateFacts values = facts(ROWS, row -> SOME_SECOND + 977 * row);
    assertThat(NumericDates.isDate("x", values)).isFalse();
    assertThat(NumericDates.isInDoubt("x", values)).isTrue();
  }

  @Property(tries = 2000, seed = "1")
  void wholeAmountsOfAnySizeAreNoDates(
      @ForAll @DoubleRange(min = 3, max = 14) double digits,
      @ForAll @IntRange(min = 1, max = 40) int rows,
      @ForAll long seed) {
    Random random = new Random(seed);
    DateFacts values =
        facts(rows, row -> Math.rint(Math.pow(10, digits + 0.02 * random.nextGaussian())));
    assertThat(NumericDates.isDate("x", values)).isFalse();
  }
}
