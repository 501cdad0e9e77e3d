package stickbreak.core.internal.mixture.fit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import stickbreak.core.internal.mixture.grouping.Detail;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.mixture.start.Representation;
import stickbreak.core.internal.mixture.summary.ClusterProfile;
import stickbreak.core.internal.runtime.math.Keys;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.math.Vectors;
import stickbreak.core.internal.runtime.settings.Settings;

/** Kinds of table that a grouping gets wrong easily, and what the fit says of its answer. */
class UntunedTablesTest {
  private static final Settings BRIEF =
      Settings.defaults().with(Settings.ROUNDS, 40).with(Settings.BURN_IN, 10);

  private static double[][] grid(int across, int up, double step) {
    return IntStream.range(0, across * up)
        .mapToObj(at -> new double[] {step * (at % across), step * Math.floorDiv(at, across)})
        .toArray(double[][]::new);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void overlappingGaussiansInAGridStayApartInAnyOrder(long seed) {
    Labelled table =
        Labelled.blobs(1_200, grid(3, 2, 3.2))
            .reordered(Vectors.order(1_200, row -> Keys.uniform(seed, row)));
    assertThat(table.fit(BRIEF).model().clusters()).isEqualTo(6);
  }

  @ParameterizedTest
  @CsvSource({"1000, 1", "300, 2", "3000, 2", "1000, 5"})
  void uniformNoiseHasNoClearGroupsAndIsOfferedADivision(int rows, int columns) {
    Shapes.Shape box = (width, rng) -> DoubleStream.generate(rng::uniform).limit(width).toArray();
    FitSummary summary = Shapes.of(box, rows, new double[columns]).fit(BRIEF).summary();
    assertThat(summary.clusters()).isEqualTo(1);
    assertThat(summary.verdict().clearGroups()).isFalse();
    assertThat(summary.verdict().finer()).isGreaterThan(1);
  }

  @Test
  void aCutThatTheRowsDoNotSupportIsNotStable() {
    Shapes.Shape square = (columns, rng) -> new double[] {8 * rng.uniform(), 8 * rng.uniform()};
    Labelled table = Shapes.of(square, 1_500, grid(2, 1, 14));
    FitSummary own = table.fit(BRIEF).summary();
    assertThat(own.verdict().stable()).isTrue();
    assertThat(own.warnings()).isEmpty();
    FitSummary forced = table.fit(BRIEF.with(Detail.CLUSTERS, 6)).summary();
    assertThat(forced.verdict().stable()).isFalse();
    assertThat(forced.verdict().clearGroups()).isTrue();
    assertThat(own.profiles()).allMatch(profile -> profile.stability() > 0.99);
    assertThat(forced.profiles()).anyMatch(profile -> profile.stability() < 0.8);
  }

  @Test
  void groupsWithFewSampleRowsEachComeBack() {
    Rng rng = new Rng(1);
    double[][] centres =
        Stream.generate(() -> Vectors.times(Shapes.NORMAL.draw(12, rng), 8))
            .limit(800)
            .toArray(double[][]::new);
    Labelled table = Labelled.blobs(12_000, centres);
    assertThat(
            table.ari(table.fit(BRIEF.with(Settings.ROUNDS, 4).with(Settings.BURN_IN, 2)).model()))
        .isGreaterThan(0.99);
  }

  @Test
  void groupsThatTheSampleShowsLessOfThanTheyHaveColumnsComeBack() {
    Rng rng = new Rng(2);
    double[][] centres =
        Stream.generate(() -> Vectors.times(Shapes.NORMAL.draw(60, rng), 4))
            .limit(400)
            .toArray(double[][]::new);
    Labelled table = Labelled.blobs(34_000, centres);
    assertThat(
            table.fit(BRIEF.with(Settings.ROUNDS, 2).with(Settings.BURN_IN, 1)).model().clusters())
        .isEqualTo(400);
  }

  @Test
  void aRareGroupOffTheSamplesAxesIsFoundAndTheLargeOneIsNamed() {
    double[] far = Shapes.NORMAL.draw(200, new Rng(1));
    Labelled table =
        Shapes.withIntruders(
            Labelled.blobs(40_000, new double[200]),
            20,
            (columns, rng) -> Vectors.plus(far, 1, Shapes.NORMAL.draw(columns, rng)));
    FitSummary summary = table.fit(BRIEF.with(Representation.SETTING, "columns")).summary();
    assertThat(summary.profiles()).extracting(ClusterProfile::size).containsExactly(39_980L, 20L);
    assertThat(summary.warnings())
        .anyMatch(warning -> warning.toString().startsWith("Cluster 0 holds 99.9%"));
  }

  @Test
  void aTinyGroupBetweenTwoLargeOnesDoesNotPartThem() {
    Labelled table =
        Shapes.withIntruders(
            Labelled.blobs(3_000, new double[] {0, 0}, new double[] {60, 0}),
            25,
            (columns, rng) -> new double[] {25 + rng.normal(), rng.normal()});
    Model model = table.fit(BRIEF).model();
    assertThat(model.clusters()).isEqualTo(3);
    assertThat(model.withClusters(2).clusterSize(1)).isEqualTo(25);
  }

  /** Its 215 rows give two or three clusters, by the seed. */
  @Test
  void thyroidGetsItsGroupsOnAverage() {
    Labelled table = Labelled.shared("thyroid");
    DoubleStream aris =
        LongStream.rangeClosed(1, 5)
            .mapToDouble(seed -> table.ari(table.fit(BRIEF.with(Settings.SEED, seed)).model()));
    assertThat(aris.average().orElseThrow()).isGreaterThanOrEqualTo(0.5);
  }

  @ParameterizedTest
  @CsvSource({"s4, 0.55", "stripes, 0.95", "flame, 0.9", "h2mg_32_30, 0.7"})
  void publicTablesWithShallowOrCurvedValleysGetTheirGroups(String name, double leastAri) {
    Labelled table = Labelled.shared(name);
    assertThat(table.ari(table.fit(BRIEF).model())).isGreaterThanOrEqualTo(leastAri);
  }
}
