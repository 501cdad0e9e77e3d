package stickbreak.core.internal.inference.onepass;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.GaussianFamily;
import stickbreak.core.internal.bayes.family.Statistics;
import stickbreak.core.internal.mixture.family.Families;
import stickbreak.core.internal.mixture.family.LocationKind;
import stickbreak.core.internal.mixture.fit.Fit;
import stickbreak.core.internal.mixture.fit.FitResult;
import stickbreak.core.internal.mixture.fit.Labelled;
import stickbreak.core.internal.mixture.fit.Planted;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.mixture.sampler.Samplers;
import stickbreak.core.internal.runtime.data.InputRow;
import stickbreak.core.internal.runtime.data.Roles;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.math.Contingency;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.run.FitListener;
import stickbreak.core.internal.runtime.settings.Settings;

class OnePassTest {
  private static final Settings ASUGS = Settings.defaults().with(Samplers.SAMPLER, "asugs");

  /** Components of unit variance, whose centres lie about a thousand from the origin. */
  private static final Family UNIT = new GaussianFamily(1, 1e-6, 1_000, new double[] {1});

  /** The example of Tsiligkaridis and Forsythe: variance 0.025, here on a grid of unit steps. */
  private static Labelled sixteenClusters() {
    Rng rng = new Rng(1);
    int[] labels = IntStream.range(0, 500).map(row -> rng.below(16)).sorted().toArray();
    double spread = Math.sqrt(0.025);
    return new Labelled(
        Arrays.stream(labels)
            .mapToObj(
                label ->
                    new double[] {
                      label % 4 + spread * rng.normal(), (label >> 2) + spread * rng.normal()
                    })
            .toArray(double[][]::new),
        labels);
  }

  private static ShardPass.Found pass(AllocationRule method, DoubleStream values) {
    Rows rows = Rows.of(values.mapToObj(value -> new double[] {value}).toList());
    return new ShardPass(method, UNIT, rows, RunningAlpha.of(method, null), 1).run();
  }

  private static Statistics around(double centre, long key) {
    Rng rng = new Rng(key);
    return IntStream.range(0, 500)
        .mapToObj(row -> UNIT.of(new double[] {centre + rng.normal()}))
        .reduce(UNIT.empty(), Statistics::plus);
  }

  @Test
  void asugsFindsThePapersSixteenClustersInMostOrders() {
    Labelled table = sixteenClusters();
    assertThat(
            LongStream.range(0, 10)
                .mapToObj(seed -> table.fit(ASUGS.with(Settings.SEED, seed)).model())
                .filter(model -> model.clusters() == 16 && table.ari(model) > 0.95)
                .count())
        .isGreaterThanOrEqualTo(8);
  }

  @Test
  void asugsFindsTheFiftyClustersOfA3() {
    Labelled table = Labelled.shared("a3");
    assertThat(table.ari(table.fit(ASUGS).model())).isGreaterThanOrEqualTo(0.9);
  }

  @ParameterizedTest
  @ValueSource(strings = {"sugs", "vsugs", "asugs"})
  void theShardsComponentsAreJoined(String sampler) {
    Labelled table = Planted.gaussians(600, 10, 4, 10);
    FitResult result =
        table.fit(ASUGS.with(Samplers.SAMPLER, sampler).with(Settings.PARTITIONS, 6));
    assertThat(result.summary().samplerFindings().get("components_before_joining"))
        .isGreaterThanOrEqualTo(24);
    assertThat(result.model().components()).isEqualTo(4);
    assertThat(table.ari(result.model())).isGreaterThan(0.98);
    assertThat(result.summary().exact()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"gaussian", "diagonal", "location"})
  void missingCellsAndWeightsAreServed(String family) {
    Labelled table = Planted.gaussians(300, 6, 3, 20).withHoles(0.1);
    double[] weights = IntStream.range(0, 300).mapToDouble(row -> row % 4).toArray();
    Settings chosen = ASUGS.with(Families.FAMILY, family).with(Samplers.SAMPLER, "vsugs");
    Settings settings =
        family.equals("location") ? chosen.with(LocationKind.NOISE_VARIANCE, 1.0) : chosen;
    assertThat(table.ari(table.fit(settings, Roles.NONE, weights).model())).isGreaterThan(0.95);
  }

  @Test
  void wordCountsAreServed() {
    List<InputRow> documents = Planted.documents(300, 2_000, 3, 150);
    Model model =
        Fit.run(
                Planted.sparseTable(documents),
                ASUGS.with(Settings.PARTITIONS, 2),
                FitListener.SILENT)
            .model();
    assertThat(
            Contingency.of(
                    IntStream.range(0, 300).map(row -> row % 3).toArray(),
                    documents.stream().mapToInt(row -> model.score(row).cluster()).toArray())
                .adjustedRandIndex())
        .isGreaterThan(0.95);
  }

  @Test
  void shardsMayBeEmpty() {
    Labelled table = Labelled.blobs(12, new double[] {0, 0}, new double[] {40, 40});
    assertThat(table.ari(table.fit(ASUGS.with(Settings.PARTITIONS, 12)).model())).isEqualTo(1);
  }

  @ParameterizedTest
  @EnumSource(AllocationRule.class)
  void componentsAreBoundedAndEveryRowIsCountedOnce(AllocationRule method) {
    ShardPass.Found found = pass(method, IntStream.range(-350, 350).mapToDouble(row -> 10.0 * row));
    assertThat(found.components()).hasSize(ShardPass.MOST_COMPONENTS);
    assertThat(found.turnedAway()).isPositive();
    assertThat(found.components().stream().mapToDouble(Statistics::count).sum())
        .isCloseTo(700, within(1e-3));
  }

  @Test
  void asugsPrunesStraysOnceTheirGraceIsOver() {
    Rng rng = new Rng(2);
    ShardPass.Found found =
        pass(
            AllocationRule.ASUGS,
            IntStream.range(0, 6_000)
                .mapToDouble(row -> row < 40 ? 50.0 * (row + 1) : rng.normal()));
    assertThat(found.prunedRows()).isPositive();
    assertThat(found.components()).anyMatch(component -> component.count() == 1);
    assertThat(
            found.components().stream().mapToDouble(Statistics::count).sum() + found.prunedRows())
        .isEqualTo(6_000);
  }

  @Test
  void twinsMergeAndTouchingComponentsDoNot() {
    Family loose = new GaussianFamily(1, 0.01, 3, new double[] {1});
    assertThat(
            GreedyMerges.of(
                loose, List.of(around(0, 1), around(3, 2), around(0, 3), around(3, 4)), 1, 0))
        .extracting(merged -> merged.posterior().count())
        .containsExactly(1_000.0, 1_000.0);
  }

  @Test
  void theGridAgreesWithTheIntegralOverAlpha() {
    RunningAlpha grid = new RunningAlpha.Grid();
    IntStream.range(0, 100).forEach(row -> grid.observe(row, row % 20 == 0 ? 1 : 0));
    double fresh = 0;
    double old = 0;
    for (int step = 1; step < 3_000; step++) {
      double alpha = step / 100.0;
      double term = Math.pow(alpha, 5) * Math.exp(300 - alpha - Logs.rising(alpha, 101));
      fresh += alpha * term;
      old += term;
    }
    assertThat(grid.after(100, 5)).isCloseTo(fresh / old, within(0.02));
  }
}
