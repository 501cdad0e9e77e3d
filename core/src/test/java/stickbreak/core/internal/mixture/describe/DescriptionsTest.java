package stickbreak.core.internal.mixture.describe;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stickbreak.core.internal.mixture.fit.FitResult;
import stickbreak.core.internal.mixture.fit.Labelled;
import stickbreak.core.internal.mixture.model.Annotations;
import stickbreak.core.internal.mixture.model.ColumnKind;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.math.Vectors;
import stickbreak.core.internal.runtime.settings.Settings;

class DescriptionsTest {
  private static final Labelled TABLE =
      Labelled.blobs(
          900,
          new double[] {0, 0},
          new double[] {0, 0},
          new double[] {20, 0},
          new double[] {20, 12});
  private static final FitResult FIT = TABLE.fit(Settings.defaults().with(Settings.ROUNDS, 10));

  @Test
  void rulesHaveRoundThresholdsAndNamesFollowThem() {
    assertThat(FIT.summary().profiles())
        .map(profile -> profile.name() + ": " + profile.rule().text())
        .containsExactlyInAnyOrder(
            "low x0: x0 <= 10", "high x1: x1 > 5", "high x0, low x1: x0 > 10 and x1 <= 5");
  }

  @Test
  void anotherCutHasItsOwnRulesAndAModelWithNoneStillHasNames() {
    assertThat(FIT.model().withClusters(2).descriptions())
        .allSatisfy(each -> assertThat(each.orElseThrow().rule().f1()).isEqualTo(1));
    assertThat(ClusterNames.of(FIT.model().with(Annotations.NONE)))
        .doesNotHaveDuplicates()
        .allMatch(name -> name.matches("(high|low) x\\d.*"));
  }

  @Test
  void idsAndConstantsAreSkippedAndOtherColumnsAreTakenForWhatTheyHold() {
    assertThat(SampledColumn.ofTexts("id", cells(row -> "C" + row))).isEmpty();
    assertThat(SampledColumn.ofTexts("person", cells(row -> "Ann Lee" + row))).isEmpty();
    assertThat(SampledColumn.ofTexts("constant", cells(row -> "a"))).isEmpty();
    assertThat(
            SampledColumn.ofNumbers(
                "serial", IntStream.range(0, 50).mapToDouble(row -> 7 * row % 50).toArray(), 50))
        .isEmpty();
    assertThat(
            Stream.<IntFunction<String>>of(
                row -> "zone " + row % 4,
                row -> "2024-01-" + (1 + row % 28),
                row -> "my card " + row + " is lost"))
        .map(cell -> SampledColumn.ofTexts("column", cells(cell)).orElseThrow().kind())
        .containsExactly(ColumnKind.CATEGORY, ColumnKind.DATE, ColumnKind.TEXT);
  }

  private static List<String> cells(IntFunction<String> cell) {
    return IntStream.range(0, 50).mapToObj(cell).toList();
  }

  @ParameterizedTest
  @CsvSource({
    "0.31, 0.52, 0.5",
    "-3, 8, 0",
    "1234, 1290, 1250",
    "2, 3, 2",
    "-3, -2, -3",
    "7.01, 7.02, 7.01"
  })
  void aThresholdIsTheRoundestInItsGap(double low, double high, double roundest) {
    assertThat(Thresholds.roundest(low, high, ColumnKind.NUMBER)).isEqualTo(roundest);
  }

  @ParameterizedTest
  @CsvSource({
    "2024-02-29, 2024-02-29",
    "2024/2/9 7:05, 2024-02-09 07:05:00",
    "31.12.1969 23:59:59, 1969-12-31 23:59:59",
    "2024-01-01T02:00:00.25+02:00, 2024-01-01",
    "2023-02-29, -",
    "01/02/2024, -"
  })
  void datesAreReadOnlyIfTheyHaveOneMeaning(String text, String shown) {
    assertThat(DateText.of(DateText.seconds(text))).isEqualTo(shown);
  }

  @Test
  void aStrayJoinsTheNearestClusterAndAnOlderModelLeavesItWhereItWas() {
    double[][] centres = {{0, 0}, {10, 0}, {5, 9}};
    Labelled table = Labelled.blobs(960, centres);
    Rng rng = new Rng(3);
    List<double[]> strays = Arrays.asList(table.rows()).subList(0, 60);
    strays.forEach(row -> Arrays.setAll(row, column -> 70 * rng.uniform() - 30));
    Model model = table.fit().model();
    Function<Model, Long> misplaced =
        scorer ->
            strays.stream()
                .filter(
                    row -> {
                      double[] nearest =
                          Collections.min(
                              List.of(centres),
                              Comparator.comparingDouble(
                                  centre -> Vectors.squaredDistance(centre, row)));
                      return scorer.score(row).cluster() != scorer.score(nearest).cluster();
                    })
                .count();
    assertThat(misplaced.apply(model)).isLessThanOrEqualTo(6);
    assertThat(misplaced.apply(model.with(Annotations.NONE))).isGreaterThan(6);
  }
}
