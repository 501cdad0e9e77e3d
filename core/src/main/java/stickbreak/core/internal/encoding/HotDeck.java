package stickbreak.core.internal.encoding;

import java.util.Arrays;
import java.util.stream.IntStream;
import stickbreak.core.internal.runtime.data.Entries;
import stickbreak.core.internal.runtime.data.Rows;

/**
 * First values for a sample's missing cells, before any model is known: each takes that of the
 * nearest row that has it.
 */
final class HotDeck {
  private static final int MOST_DONORS = 1_000;

  /** The mean squared gap of two standard values, for a cell that the donor lacks. */
  private static final float UNKNOWN_GAP = 2;

  private HotDeck() {}

  static Rows fill(Rows sample, int measurements) {
    if (!sample.hasMissing()) {
      return sample;
    }
    int count = Math.min(MOST_DONORS, sample.size());
    double[][] donors =
        IntStream.range(0, count).mapToObj(sample::observed).toArray(double[][]::new);
    Entries missing = sample.missing();
    float[] fills = missing.values().clone();
    IntStream.range(0, sample.size())
        .parallel()
        .filter(row -> missing.size(row) > 0)
        .forEach(
            row -> {
              double[] cells = sample.observed(row);
              double[] least = new double[missing.size(row)];
              Arrays.fill(least, Double.POSITIVE_INFINITY);
              double worst = Double.POSITIVE_INFINITY;
              // Rows start at different donors, so that those with no measurement do not share one.
              for (int step = 0; step < count; step++) {
                double[] donor = donors[(row + step) % count];
                double distance = distance(cells, donor, measurements, worst);
                if (distance < worst) {
                  for (int hole = 0; hole < least.length; hole++) {
                    double value = donor[missing.keys()[missing.start(row) + hole]];
                    if (distance < least[hole] && !Double.isNaN(value)) {
                      least[hole] = distance;
                      fills[missing.start(row) + hole] = (float) value;
                    }
                  }
                  worst = Arrays.stream(least).max().orElseThrow();
                }
              }
            });
    return sample.withFills(fills);
  }

  private static double distance(double[] row, double[] donor, int columns, double limit) {
    double sum = 0;
    for (int column = 0; column < columns && sum < limit; column++) {
      double gap = row[column] - donor[column];
      sum += !Double.isNaN(gap) ? gap * gap : Double.isNaN(row[column]) ? 0 : UNKNOWN_GAP;
    }
    return sum;
  }
}
