package stickbreak.core.internal.mixture.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.mixture.model.Score;
import stickbreak.core.internal.runtime.math.Vectors;
import stickbreak.core.internal.runtime.settings.Settings;

/** What a user gets with no settings, on tables whose answer is known. */
class QualityTest {
  private static final double[][] CORNERS = {{0, 0}, {12, 0}, {0, 12}};

  @ParameterizedTest
  @CsvSource({"100, 2", "100, 50", "1000000, 2", "20000, 50"})
  void oneGaussianIsOneCluster(int rows, int columns) {
    assertThat(Shapes.of(Shapes.NORMAL, rows, new double[columns]).fit().model().clusters())
        .isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({"100, 2", "100, 50", "1000000, 2", "3000, 10"})
  void oneHeavyTailedBlobIsOneCluster(int rows, int columns) {
    assertThat(Shapes.of(Shapes.HEAVY, rows, new double[columns]).fit().model().clusters())
        .isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(ints = {1_000, 30_000, 1_000_000})
  void threeSkewedGroupsAreThreeClusters(int rows) {
    assertThat(Shapes.of(Shapes.SKEWED, rows, CORNERS).fit().model().clusters()).isEqualTo(3);
  }

  @Test
  void flatAndCurvedShapesAreNotTiled() {
    Shapes.Shape square = (columns, rng) -> new double[] {8 * rng.uniform(), 8 * rng.uniform()};
    assertThat(Shapes.of(square, 6_000, CORNERS).fit().model().clusters()).isEqualTo(3);
    Shapes.Shape ring =
        (columns, rng) -> {
          double angle = 2 * Math.PI * rng.uniform();
          return new double[] {
            8 * Math.cos(angle) + 0.4 * rng.normal(), 8 * Math.sin(angle) + 0.4 * rng.normal()
          };
        };
    Labelled target =
        Shapes.withIntruders(Shapes.of(ring, 2_000, new double[2]), 500, Shapes.NORMAL);
    assertThat(target.ari(target.fit().model())).isGreaterThan(0.99);
  }

  @Test
  void twoHundredRowsAmongTwoMillionComeBackAsACluster() {
    Shapes.Shape rare = (columns, rng) -> new double[] {20 + rng.normal(), 20 + rng.normal()};
    Labelled table = Shapes.withIntruders(Shapes.of(Shapes.NORMAL, 2_000_000, CORNERS), 200, rare);
    FitSummary summary = table.fit(Settings.defaults().with(Settings.PARTITIONS, 8)).summary();
    assertThat(summary.clusters()).isEqualTo(4);
    assertThat(summary.profiles().get(3).size()).isEqualTo(200);
    assertThat(summary.profiles().get(3).centre())
        .containsExactly(new double[] {20, 20}, within(0.3));
  }

  @ParameterizedTest
  @CsvSource({"3000, 10", "3000, 100", "100000, 3000"})
  void straysMakeNoClusterDistortNoneAndRankFirst(int rows, int strays) {
    Shapes.Shape far =
        (columns, rng) ->
            Stream.generate(
                    () -> new double[] {200 * rng.uniform() - 100, 200 * rng.uniform() - 100})
                .filter(row -> Vectors.dot(row, row) > 25 * 25)
                .findFirst()
                .orElseThrow();
    Labelled table = Shapes.withIntruders(Shapes.of(Shapes.NORMAL, rows, CORNERS), strays, far);
    FitResult result = table.fit();
    assertThat(result.model().clusters()).isEqualTo(3);
    // A profile counts the strays among its rows. The model's own shape must not.
    for (int cluster = 0; cluster < 3; cluster++) {
      assertThat(result.model().clusterSpread(cluster))
          .containsExactly(new double[] {1, 1}, within(0.1));
    }
    int[] order = Vectors.order(rows, row -> result.model().score(table.rows()[row]).logDensity());
    assertThat(Arrays.stream(order).limit(strays).map(row -> table.labels()[row])).containsOnly(-1);
  }

  @Test
  void probabilitiesAreCalibratedOnOverlappingGaussians() {
    Labelled table =
        Labelled.blobs(30_000, new double[] {0, 0}, new double[] {3, 0}, new double[] {1.5, 2.8});
    FitResult result = table.fit();
    Model model = result.model();
    assertThat(model.clusters()).isEqualTo(3);
    int[] clusterOfLabel = {
      model.score(new double[] {0, 0}).cluster(),
      model.score(new double[] {3, 0}).cluster(),
      model.score(new double[] {1.5, 2.8}).cluster()
    };
    double[] gaps = new double[16];
    for (int row = 0; row < table.rows().length; row++) {
      Score answer = model.score(table.rows()[row]);
      gaps[(int) (15 * answer.probability())] +=
          answer.probability() - (answer.cluster() == clusterOfLabel[table.labels()[row]] ? 1 : 0);
    }
    double error = Arrays.stream(gaps).map(Math::abs).sum() / table.rows().length;
    System.out.printf("expected calibration error: %.4f%n", error);
    assertThat(error).isLessThan(0.02);
    assertThat(result.summary().profiles())
        .allSatisfy(profile -> assertThat(profile.stability()).isBetween(0.7, 0.9));
    assertThat(result.summary().uncertainty().credibleBall().edgeAri()).isBetween(0.6, 0.8);
  }

  @ParameterizedTest
  @CsvSource({
    "mnist-umap, 0.94",
    "usps-umap, 0.88",
    "wdbc, 0.65",
    "statlog, 0.45",
    "aggregation, 0.95",
    "ecoli, 0.6",
    "iris, 0.9"
  })
  void tablesThatGaussiansMisfitGetTheirGroups(String name, double leastAri) {
    Labelled table = Labelled.shared(name);
    LongStream seeds = table.rows().length < 1_000 ? LongStream.of(1, 2, 3) : LongStream.of(3);
    DoubleStream aris =
        seeds.mapToDouble(
            seed -> table.ari(table.fit(Settings.defaults().with(Settings.SEED, seed)).model()));
    assertThat(aris.average().orElseThrow()).isGreaterThanOrEqualTo(leastAri);
  }
}
