package stickbreak.core.internal.latent.features.gaussian;

import java.util.Arrays;
import java.util.stream.IntStream;
import stickbreak.core.internal.runtime.math.Vectors;

/**
 * Running means of the kept rounds' posterior centres.
 *
 * @param ages by feature, the kept rounds since its place was last empty
 */
record FeatureAverage(int rounds, int[] ages, FeatureSet mean) {
  /** A feature whose effects are shorter than this, in units of the noise, is part of the noise. */
  private static final double LEAST_STRENGTH = 1;

  static FeatureAverage empty(int columns) {
    return new FeatureAverage(
        0,
        new int[0],
        new FeatureSet(new double[columns], new double[0][], new double[columns], new double[0]));
  }

  FeatureAverage with(FeatureSet centre) {
    int[] older = Arrays.copyOf(ages, centre.size());
    double[][] effects = centre.effects().clone();
    double[] shares = centre.shares().clone();
    for (int k = 0; k < older.length; k++) {
      older[k] = shares[k] > 0 ? older[k] + 1 : 0;
      if (older[k] > 1) {
        effects[k] = blend(mean.effects()[k], effects[k], older[k]);
        shares[k] = mean.shares()[k] + (shares[k] - mean.shares()[k]) / older[k];
      }
    }
    return new FeatureAverage(
        rounds + 1,
        older,
        new FeatureSet(
            blend(mean.offset(), centre.offset(), rounds + 1),
            effects,
            blend(mean.noise(), centre.noise(), rounds + 1),
            shares));
  }

  private static double[] blend(double[] mean, double[] next, int count) {
    return Vectors.plus(mean, 1.0 / count, Vectors.plus(next, -1, mean));
  }

  /**
   * The features that lasted, stand out from the noise, and part more than a few rows from the
   * rest.
   */
  FeatureSet lasting(double rows) {
    double fewest = Math.max(Math.max(2.5, rows / 10_000), Math.min(10, rows / 100));
    int[] kept =
        IntStream.range(0, ages.length)
            .filter(k -> 2 * ages[k] > rounds && mean.strength(k) >= LEAST_STRENGTH)
            .filter(k -> rows * Math.min(mean.shares()[k], 1 - mean.shares()[k]) >= fewest)
            .toArray();
    double[] offset = mean.offset().clone();
    for (int k = 0; k < ages.length; k++) {
      if (Arrays.binarySearch(kept, k) < 0) {
        Vectors.add(offset, mean.shares()[k] * ages[k] / rounds, mean.effects()[k]);
      }
    }
    return new FeatureSet(offset, mean.effects(), mean.noise(), mean.shares()).select(kept);
  }
}
