package stickbreak.core.internal.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static stickbreak.core.internal.data.Rows.TILE;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import stickbreak.core.internal.data.Rows;
import stickbreak.core.internal.family.Family;
import stickbreak.core.internal.family.GaussianFamily;
import stickbreak.core.internal.family.LocationFamily;
import stickbreak.core.internal.family.Posterior;
import stickbreak.core.internal.family.WeightedDensities;
import stickbreak.core.internal.math.Buckets;
import stickbreak.core.internal.math.Rng;
import stickbreak.core.internal.math.Vectors;
import stickbreak.core.internal.math.Weights;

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
}
