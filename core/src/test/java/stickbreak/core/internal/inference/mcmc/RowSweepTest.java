package stickbreak.core.internal.inference.mcmc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static stickbreak.core.internal.runtime.data.Rows.TILE;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.GaussianFamily;
import stickbreak.core.internal.bayes.family.LocationFamily;
import stickbreak.core.internal.bayes.family.Posterior;
import stickbreak.core.internal.bayes.family.WeightedDensities;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.math.Buckets;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.math.Vectors;
import stickbreak.core.internal.runtime.math.Weights;

/** Six rows never fill a tile, so these tests hold the sweep's draws to doubles on several. */
class RowSweepTest {
  private static final int COLUMNS = 5;
  private static final int ROWS = 3 * TILE + 17;

  static List<Family> families() {
    return List.of(
        new GaussianFamily(COLUMNS, 0.1, 9, Vectors.diagonal(COLUMNS, 1)),
        new LocationFamily(1, new double[COLUMNS], 9));
  }

  @ParameterizedTest
  @MethodSource("families")
  void labelFrequenciesMatchTheWeightedDensities(Family family) {
    Rng rng = new Rng(3);
    // Neighbours overlap, and the last group lies far enough for tiles to skip it.
    double[] centres = {0, 0.7, 1.5, 40};
    double[][] values = new double[ROWS][COLUMNS];
    int[] labels = IntStream.range(0, ROWS).map(row -> row * centres.length / ROWS).toArray();
    IntStream.range(0, ROWS)
        .forEach(row -> Arrays.setAll(values[row], column -> centres[labels[row]] + rng.normal()));
    Rows rows = TestRows.of(values);
    Buckets members = Buckets.of(labels, centres.length);
    List<Posterior> components =
        IntStream.range(0, centres.length)
            .mapToObj(k -> family.posterior(family.of(rows, members.of(k), null)))
            .toList();
    WeightedDensities mixture =
        WeightedDensities.of(
            components.stream().map(Posterior::predictive).toList(), k -> -0.5 * k);

    int sweeps = 20_000;
    double[][] counts = new double[ROWS][centres.length];
    for (int sweep = 0; sweep < sweeps; sweep++) {
      new RowSweep(rows, labels, mixture, null).run(rng.key(), (row, label) -> true, null);
      IntStream.range(0, ROWS).forEach(row -> counts[row][labels[row]]++);
    }

    for (int row = 0; row < ROWS; row++) {
      double[] point = rows.row(row);
      double[] chances =
          IntStream.range(0, centres.length)
              .mapToDouble(k -> components.get(k).logPredictive(point) - 0.5 * k)
              .toArray();
      Weights.normaliseLogs(chances, chances.length);
      for (int k = 0; k < chances.length; k++) {
        double expected = sweeps * chances[k];
        assertThat(counts[row][k])
            .isCloseTo(expected, within(4.5 * Math.sqrt(expected * (1 - chances[k])) + 2));
      }
    }
  }

  /** The screen passes over the row in most sweeps, and must lose none of its rare moves. */
  @ParameterizedTest
  @ValueSource(ints = {3, TILE + 40, ROWS - 9})
  void aRowJoinsLocalAndNewComponentsAtTheirRates(int watched) {
    Family family = families().get(0);
    Rng rng = new Rng(watched);
    double[][] values = new double[ROWS][COLUMNS];
    Arrays.stream(values).forEach(row -> Arrays.setAll(row, column -> rng.normal()));
    Rows rows = TestRows.of(values);
    int[] start = IntStream.range(0, ROWS).map(row -> row < ROWS - 3 ? 0 : 1).toArray();
    Buckets members = Buckets.of(start, 2);
    Posterior large = family.posterior(family.of(rows, members.of(0), null));
    Posterior small = family.posterior(family.of(rows, members.of(1), null));
    WeightedDensities shared =
        WeightedDensities.of(Arrays.asList(large.predictive(), null), k -> Math.log(100));
    float[] logPrior = family.priorPredictive().logDensities(rows);
    double mass = 50;

    int sweeps = 40_000;
    double[] counts = new double[3];
    for (int sweep = 0; sweep < sweeps; sweep++) {
      int[] labels = start.clone();
      LocalComponents local =
          new LocalComponents(
              family, new LocalPriorWeights.Independent(0, mass), rows, logPrior, 2);
      local.adopt(labels, shared, new long[] {ROWS - 3, 3});
      new RowSweep(rows, labels, shared, local)
          .run(rng.key(), (row, label) -> row == watched, null);
      counts[labels[watched]]++;
    }
    double[] point = rows.row(watched);
    double[] chances = {
      Math.log(100) + large.logPredictive(point),
      Math.log(3) + small.logPredictive(point),
      Math.log(mass) + logPrior[watched]
    };
    Weights.normaliseLogs(chances, 3);
    for (int k = 1; k < 3; k++) {
      double expected = sweeps * chances[k];
      assertThat(expected).isBetween(20.0, sweeps / 10.0);
      assertThat(counts[k]).isCloseTo(expected, within(4 * Math.sqrt(expected)));
    }
  }
}
