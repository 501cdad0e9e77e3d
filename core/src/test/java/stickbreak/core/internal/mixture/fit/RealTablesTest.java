package stickbreak.core.internal.mixture.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.mixture.family.Families;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.mixture.sampler.Samplers;
import stickbreak.core.internal.runtime.data.InputRow;
import stickbreak.core.internal.runtime.data.Limits;
import stickbreak.core.internal.runtime.data.Roles;
import stickbreak.core.internal.runtime.math.Contingency;
import stickbreak.core.internal.runtime.run.FitListener;
import stickbreak.core.internal.runtime.settings.Settings;

/** Missing cells, weights, discrete and wide columns, through whole fits. */
@Execution(ExecutionMode.CONCURRENT)
class RealTablesTest {
  private static final Settings BRIEF =
      Settings.defaults().with(Settings.ROUNDS, 20).with(Settings.BURN_IN, 5);
  private static final Roles MIXED = new Roles(Set.of(2), Set.of(3), Map.of());
  private static final double[] UNWEIGHTED = {};

  @Test
  void aFifthOfTheCellsMissingCostsLittle() {
    Labelled whole = Planted.gaussians(3_000, 10, 8, 12);
    Labelled holed = whole.withHoles(0.2);
    FitResult result = holed.fit(BRIEF);
    assertThat(holed.ari(result.model()))
        .isGreaterThan(whole.ari(whole.fit(BRIEF).model()) - 0.03)
        .isGreaterThan(0.95);
    assertThat(result.summary().exact()).isTrue();
  }

  @Test
  void aRowWithNoUsableValueIsLeftOut() {
    Labelled table = Planted.gaussians(300, 2, 2, 40);
    Arrays.fill(table.rows()[7], Double.NaN);
    FitResult result = table.fit(BRIEF);
    assertThat(result.summary().features().unusedRows()).isEqualTo(1);
    assertThat(table.clusters(result.model())[7]).isEqualTo(-1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"anchored", "slice", "hybrid", "consensus"})
  void everyFamilyFindsItsGroups(String sampler) {
    Settings settings = BRIEF.with(Samplers.SAMPLER, sampler).with(Settings.PARTITIONS, 2);
    Map.of(
            "diagonal",
            Planted.gaussians(600, 10, 4, 12).withHoles(0.1),
            "bernoulli",
            Planted.bernoulli(600, 30, 4),
            "categorical",
            Planted.categorical(600, 16, 4),
            "poisson",
            Planted.counts(600, 10, 4),
            "multinomial",
            Planted.counts(600, 30, 4))
        .forEach(
            (family, table) ->
                assertThat(table.ari(table.fit(settings.with(Families.FAMILY, family)).model()))
                    .as(family)
                    .isGreaterThan(0.93));
    Labelled mixed = Planted.mixed(600).withHoles(0.02);
    assertThat(mixed.ari(mixed.fit(settings, MIXED, UNWEIGHTED).model())).isGreaterThan(0.9);
  }

  /** The second table is larger than the search's sample, which lacks most of its words. */
  @ParameterizedTest
  @CsvSource({"900, 3000", "24000, 30000"})
  void sparseCountsAreTakenForWords(int rows, int vocabulary) {
    List<InputRow> documents = Planted.documents(rows, vocabulary, 6, 80);
    FitResult result = Fit.run(Planted.sparseTable(documents), BRIEF, FitListener.SILENT);
    assertThat(result.summary().features().family()).isEqualTo("multinomial");
    assertThat(
            Contingency.of(
                    IntStream.range(0, rows).map(row -> row % 6).toArray(),
                    documents.stream()
                        .mapToInt(row -> result.model().score(row).cluster())
                        .toArray())
                .adjustedRandIndex())
        .isGreaterThan(0.97);
  }

  @ParameterizedTest
  @CsvSource({"1500, 384, 10", "60, 100, 3", "40, 4096, 2", "45, 30, 3"})
  void wideRowsAreProjected(int rows, int columns, int groups) {
    Labelled table = Planted.gaussians(rows, columns, groups, columns < 200 ? 5 : 2);
    FitResult result = table.fit(BRIEF);
    assertThat(result.summary().features().projection().columns()).isEqualTo(columns);
    assertThat(table.ari(result.model())).isGreaterThan(0.95);
  }

  @Test
  void aWideRowWithOneCellIsUnsure() {
    Labelled table = Planted.gaussians(600, 200, 4, 4);
    Arrays.fill(table.rows()[7], 1, 200, Double.NaN);
    Model model = table.fit(BRIEF).model();
    assertThat(model.score(table.rows()[7]).probability()).isLessThan(0.6);
    assertThat(table.ari(model)).isGreaterThan(0.99);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 5, 50})
  void identicalRowsAreOneClusterAtTheirValues(int rows) {
    FitSummary summary =
        Planted.of(rows, 2, 1, (group, column, rng) -> 0.05 + column).fit().summary();
    assertThat(summary.profiles()).hasSize(1);
    assertThat(summary.profiles().get(0).centre()).containsExactly(0.05, 1.05);
    assertThat(summary.profiles().get(0).spread()).containsExactly(0, 0);
  }

  @Test
  void weightsSetTheClustersSharesAndMakeTheSamplerApproximate() {
    Labelled table =
        Labelled.blobs(900, new double[] {0, 0}, new double[] {12, 0}, new double[] {0, 12});
    double[] weights =
        Arrays.stream(table.labels()).mapToDouble(group -> new double[] {3, 1, 0}[group]).toArray();
    FitResult result = table.fit(BRIEF, Roles.NONE, weights);
    assertThat(result.model().clusters()).isEqualTo(2);
    assertThat(result.model().clusterWeights()[result.model().score(new double[2]).cluster()])
        .isCloseTo(0.75, within(0.01));
    assertThat(result.summary().exact()).isFalse();
  }

  @Test
  void weightsOfEverySizeGiveFiniteAnswers() {
    Labelled table = Planted.gaussians(600, 2, 2, 60);
    FitResult result =
        table.fit(
            BRIEF,
            Roles.NONE,
            IntStream.range(0, 600)
                .mapToDouble(row -> row < 300 ? 1e20 : Math.pow(10, row % 40 - 25))
                .toArray());
    assertThat(table.ari(result.model())).isGreaterThan(0.99);
    assertThat(result.summary().toJson().toString()).doesNotContain("NaN", "Infinity");
  }

  @Test
  void equalWeightsChangeNothing() {
    Labelled table = Planted.gaussians(300, 2, 3, 30);
    assertThat(
            table
                .fit(BRIEF, Roles.NONE, DoubleStream.generate(() -> 7).limit(300).toArray())
                .trace())
        .isEqualTo(table.fit(BRIEF).trace());
  }

  @Test
  void zerosInOneColumnMakeNoClusterOfTheirOwn() {
    Labelled table =
        Planted.of(
            2_000,
            3,
            2,
            (group, column, rng) ->
                column < 2
                    ? 10 * group + rng.normal()
                    : rng.uniform() < 0.6 ? 0 : -Math.log(rng.uniform()));
    assertThat(table.ari(table.fit(BRIEF).model())).isGreaterThan(0.99);
  }

  @ParameterizedTest
  @CsvSource({"200, 10, 2", "60, 100, 2", "300, 3, 5", "120, 50, 10", "3, 100, 4"})
  void mostlyDuplicatesKeepTheirGroups(int distinct, int copies, int columns) {
    Labelled table =
        Planted.gaussians(distinct, columns, 3, 40)
            .reordered(IntStream.range(0, distinct * copies).map(row -> row % distinct).toArray());
    assertThat(table.ari(table.fit().model())).isGreaterThan(0.95);
  }

  @Test
  void oneRowThatFillsTheTableLeavesTheOtherGroupsWhole() {
    Labelled table =
        Planted.gaussians(300, 3, 3, 40)
            .reordered(IntStream.range(0, 3_000).map(row -> row < 300 ? row : 0).toArray());
    Model model = table.fit().model();
    assertThat(
            table
                .reordered(IntStream.range(0, 300).filter(row -> row % 3 > 0).toArray())
                .ari(model))
        .isGreaterThan(0.95);
  }

  @Test
  void anUnseenCategoryCountsAsMissing() {
    Model model = Planted.mixed(400).fit(BRIEF, MIXED, UNWEIGHTED).model();
    assertThat(model.knows(2, 99)).isFalse();
    assertThat(model.score(new double[] {8, 0, 99, 20}))
        .usingRecursiveComparison()
        .isEqualTo(model.score(new double[] {8, 0, Double.NaN, 20}));
  }

  @Test
  void tablesPastTheLimitsAreRefused() {
    assertThatThrownBy(Planted.gaussians(2, Limits.COLUMNS + 1, 1, 1)::fit)
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("10,001", "choose fewer");
    assertThatThrownBy(
            () ->
                Planted.gaussians(Limits.CATEGORIES + 1, 1, 1, 1)
                    .fit(BRIEF.with(Families.FAMILY, "categorical")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("'x0'", "10,000 categories");
  }
}
