package stickbreak.core.internal.mixture.outlier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stickbreak.core.internal.mixture.family.Families;
import stickbreak.core.internal.mixture.family.LocationKind;
import stickbreak.core.internal.mixture.fit.Fit;
import stickbreak.core.internal.mixture.fit.FitResult;
import stickbreak.core.internal.mixture.fit.Labelled;
import stickbreak.core.internal.mixture.fit.Planted;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.runtime.data.InputRow;
import stickbreak.core.internal.runtime.data.Roles;
import stickbreak.core.internal.runtime.math.Quantiles;
import stickbreak.core.internal.runtime.run.FitListener;
import stickbreak.core.internal.runtime.settings.Settings;

class OutliersTest {
  private static final Settings BRIEF =
      Settings.defaults().with(Settings.BURN_IN, 5).with(Settings.ROUNDS, 10);

  private static Model model(String kind) {
    FitResult fit =
        switch (kind) {
          case "narrow" -> Planted.gaussians(900, 3, 4, 8).fit(BRIEF);
          case "wide" -> Planted.gaussians(900, 10, 4, 4).fit(BRIEF);
          case "mixed" ->
              Planted.mixed(600)
                  .fit(BRIEF, new Roles(Set.of(2), Set.of(3), Map.of()), new double[0]);
          case "words" ->
              Fit.run(
                  Planted.sparseTable(Planted.documents(200, 400, 3, 32)),
                  BRIEF,
                  FitListener.SILENT);
          case "poisson" -> Planted.counts(600, 8, 3).fit(BRIEF.with(Families.FAMILY, kind));
          case "location" ->
              Planted.gaussians(600, 3, 3, 9)
                  .fit(BRIEF.with(Families.FAMILY, kind).with(LocationKind.NOISE_VARIANCE, 1.0));
          default -> Planted.gaussians(600, 3, 3, 9).fit(BRIEF.with(Families.FAMILY, kind));
        };
    return fit.model();
  }

  private static double shareBeyond(Outliers outliers, Stream<double[]> rows) {
    return rows.mapToDouble(row -> outliers.isBeyond(InputRow.dense(row), 0.01) ? 1 : 0)
        .average()
        .orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "narrow",
        "wide",
        "mixed",
        "diagonal",
        "student-t",
        "location",
        "poisson",
        "words"
      })
  void onePercentOfTheModelsRowsLieBeyondOnePercentWithAndWithoutMissingCells(String kind) {
    Model model = model(kind);
    Outliers outliers = new Outliers(model);
    List<double[]> rows = model.draw(20_000, 7);
    assertThat(shareBeyond(outliers, rows.stream())).isCloseTo(0.01, within(0.003));
    if (!kind.equals("words")) {
      rows.forEach(row -> Arrays.fill(row, 0, row.length / 3, Double.NaN));
      assertThat(shareBeyond(outliers, rows.stream())).isCloseTo(0.01, within(0.003));
    }
  }

  @Test
  void aSmallTightClumpFarOutIsOddAndSoIsARowBetweenClusters() {
    Labelled table = Labelled.blobs(2_000, new double[] {0, 0, 0}, new double[] {14, 14, 0});
    IntStream.range(0, 10)
        .forEach(
            row ->
                Arrays.setAll(table.rows()[row], column -> 30 + table.rows()[row][column] / 100));
    Model model = table.fit(BRIEF).model();
    Outliers outliers = new Outliers(model);
    assertThat(outliers.probability(InputRow.dense(table.rows()[0]))).isLessThan(0.01);
    assertThat(outliers.probability(InputRow.dense(new double[] {7, 7, 0}))).isLessThan(0.001);
    assertThat(outliers.probability(InputRow.dense(new double[] {14, 14, 0}))).isGreaterThan(0.5);
  }

  @Test
  void theReasonsAreTheWildCellsOrThePairThatDisagrees() {
    Outliers outliers =
        new Outliers(
            Labelled.blobs(1_000, new double[] {0, 0, 0, 0}, new double[] {9, 9, 0, 0})
                .fit(BRIEF)
                .model());
    assertThat(outliers.reasons(InputRow.dense(new double[] {0, 0, 0, 9}))).containsExactly(3);
    assertThat(outliers.reasons(InputRow.dense(new double[] {0, Double.NaN, -30, 9})))
        .containsExactly(2, 3);
    assertThat(outliers.reasons(InputRow.dense(new double[] {0, 9, 0, 0})))
        .containsExactlyInAnyOrder(0, 1);
  }

  @Test
  void theCalcificationsOfTheMammographyTableRankAsOdd() {
    Labelled table = Labelled.shared("../business/mammography");
    Outliers outliers = new Outliers(table.fit(BRIEF).model());
    double[] tails =
        Arrays.stream(table.rows())
            .mapToDouble(row -> outliers.probability(InputRow.dense(row)))
            .toArray();
    double[] usual =
        IntStream.range(0, tails.length)
            .filter(row -> table.labels()[row] == 0)
            .mapToDouble(row -> tails[row])
            .sorted()
            .toArray();
    double auc =
        IntStream.range(0, tails.length)
            .filter(row -> table.labels()[row] == 1)
            .mapToDouble(
                row -> 1 - Quantiles.countAtMost(usual, tails[row]) / (double) usual.length)
            .average()
            .orElseThrow();
    assertThat(auc).isGreaterThanOrEqualTo(0.86);
  }
}
