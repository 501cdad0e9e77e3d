package stickbreak.job.input.columns;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class IdentifiersTest {
  private static final int ROWS = 100;

  private static Arguments column(String name, IntToDoubleFunction value) {
    return arguments(name, IntStream.range(0, ROWS).mapToDouble(value).toArray());
  }

  static Stream<Arguments> identifiers() {
    return Stream.of(
        column("X", row -> row + 1),
        column("shuffled", row -> row * 37 % ROWS),
        column("filtered", row -> row + Math.floorDiv(row, 10)),
        column("Sample Number", row -> row % 40 + 1),
        column("storeId", row -> row % 3 * 11),
        column("CUSTOMER_ID", row -> row * 7919 % 10_007),
        column("userid", row -> row * 7919 % 10_007),
        column("index", row -> row * 7919 % 10_007),
        column("account number", row -> 500_000 + row * 7919 % 10_007));
  }

  static Stream<Arguments> measurements() {
    return Stream.of(
        column("income", row -> 20_000 + row * row),
        column("amount_paid", row -> 10_000 + row * 7919 % 10_007),
        column("year", row -> 1921 + row),
        column("hour", row -> row % 24),
        column("depth", row -> row * 0.5),
        column("pipe_id", row -> 2.5 + row % 4),
        column("cell number", row -> row * 7919 % 10_007),
        column("price index", row -> 10_000 + row * 13),
        column("number_of_visits", row -> row * 3 % 17));
  }

  /** With the rows cut in two at {@code cut}, as Spark may cut them. */
  private static Optional<String> judge(String name, double[] values, int cut) {
    NumberFacts first = new NumberFacts();
    NumberFacts second = new NumberFacts();
    for (int row = 0; row < values.length; row++) {
      (row < cut ? first : second).add(values[row], row);
    }
    first.append(second, 0);
    return Identifiers.judge(
        name, first, false, () -> Arrays.stream(values).distinct().count() == values.length);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("identifiers")
  void identifierIsLeftOutHoweverTheRowsAreCut(String name, double[] values) {
    assertThat(IntStream.rangeClosed(0, ROWS))
        .allMatch(cut -> judge(name, values, cut).isPresent());
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("measurements")
  void measurementIsKeptHoweverTheRowsAreCut(String name, double[] values) {
    assertThat(IntStream.rangeClosed(0, ROWS)).allMatch(cut -> judge(name, values, cut).isEmpty());
  }
}
