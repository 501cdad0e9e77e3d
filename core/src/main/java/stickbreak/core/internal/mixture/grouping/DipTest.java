package stickbreak.core.internal.mixture.grouping;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import stickbreak.core.internal.bayes.family.Valley;
import stickbreak.core.internal.bayes.family.WeightedDensities;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.math.Buckets;
import stickbreak.core.internal.runtime.math.Vectors;
import stickbreak.core.internal.runtime.math.Weights;

/**
 * Whether the rows between two groups thin out. Gaussians that tile one flat shape imply valleys
 * that the rows do not show, and peaked groups have valleys that Gaussians do not imply.
 */
final class DipTest {
  private static final int MOST_ROWS = 40_000;
  private static final int BINS = 20;

  /** In nats, for the two more numbers that a notch has than a slope. */
  private static final double COST_OF_NOTCH = 3;

  private static final List<double[]> SLOPES = new ArrayList<>();
  private static final List<double[]> NOTCHES = new ArrayList<>();

  static {
    IntStream.rangeClosed(-32, 32)
        .forEach(slope -> SLOPES.add(logShares(place -> slope * place / 4)));
    double[] steepnesses = {0.5, 1, 1.5, 2.2, 3, 4.5, 7};
    for (double bottom : new double[] {0.3, 0.4, 0.5, 0.6, 0.7}) {
      for (double down : steepnesses) {
        for (double up : steepnesses) {
          NOTCHES.add(logShares(place -> Math.max(down * (bottom - place), up * (place - bottom))));
        }
      }
    }
  }

  /** Log likelihood ratios over the best plain slope, for the rows between the two means. */
  record Evidence(double gaussianValley, double notch) {
    double strongest() {
      return Math.max(gaussianValley, notch);
    }
  }

  private final Rows rows;
  private final Buckets members;

  DipTest(WeightedDensities densities, Rows sample, long key) {
    rows = sample.first(MOST_ROWS);
    members = Buckets.of(densities.draw(rows, key), densities.size());
  }

  Evidence between(Group first, Group second) {
    Valley valley = new Valley(first.blob(), second.blob());
    double[] counts = new double[BINS];
    double[] values = new double[rows.columns()];
    for (Group group : List.of(first, second)) {
      for (int row : group.rows(members)) {
        rows.copyRow(row, values, 0);
        double place = valley.place(values);
        if (place >= 0 && place < 1) {
          counts[(int) (place * BINS)]++;
        }
      }
    }
    double slope = best(SLOPES, counts);
    return new Evidence(
        Vectors.dot(counts, logShares(valley::logHeight)) - slope,
        best(NOTCHES, counts) - COST_OF_NOTCH - slope);
  }

  private static double best(List<double[]> shapes, double[] counts) {
    return shapes.stream().mapToDouble(shape -> Vectors.dot(shape, counts)).max().orElseThrow();
  }

  private static double[] logShares(DoubleUnaryOperator logHeight) {
    double[] logs =
        IntStream.range(0, BINS)
            .mapToDouble(bin -> logHeight.applyAsDouble((bin + 0.5) / BINS))
            .toArray();
    double total = Weights.normaliseLogs(logs.clone(), BINS);
    return Arrays.stream(logs).map(log -> log - total).toArray();
  }
}
