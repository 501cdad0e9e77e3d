package stickbreak.core.internal.mixture.grouping;

import java.util.Arrays;
import java.util.List;
import stickbreak.core.internal.bayes.family.GaussianFamily;
import stickbreak.core.internal.bayes.family.Imputation;
import stickbreak.core.internal.bayes.family.MeanCovariance;
import stickbreak.core.internal.bayes.family.Posterior;
import stickbreak.core.internal.bayes.family.Priors;
import stickbreak.core.internal.bayes.family.WeightedDensities;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.math.Buckets;
import stickbreak.core.internal.runtime.math.Cholesky;
import stickbreak.core.internal.runtime.math.Indices;
import stickbreak.core.internal.runtime.math.Keys;
import stickbreak.core.internal.runtime.math.Vectors;

/**
 * Mardia's (1970) test of whether the components' rows are Gaussian, pooled over the components.
 * Gaussians that tile a flat shape have rows with short tails.
 */
final class Kurtosis {
  private static final int MOST_ROWS = 3_000;
  private static final int DRAWS = 4;

  /** The standard error allows for this much real kurtosis, in units of one row's deviation. */
  private static final double TOLERANCE = 0.03;

  private Kurtosis() {}

  /** A z-score, below 0 for short tails. It is 0 for components that are not Gaussians. */
  static double score(List<Posterior> components, ComponentPoints sample, Rows rows, long key) {
    if (!sample.gaussian()) {
      return 0;
    }
    // The likeliest labels would cut the tails off.
    WeightedDensities densities = WeightedDensities.expected(components);
    Rows filled = Imputation.fill(rows.first(MOST_ROWS), densities, key);
    double sum = 0;
    double count = 0;
    for (int draw = 0; draw < DRAWS; draw++) {
      for (int[] own : Buckets.of(densities.draw(filled, Keys.child(key, draw))).groups()) {
        if (own.length > filled.columns() + 3) {
          sum +=
              own.length
                  * Math.max(
                      -0.5,
                      Math.min(
                          0.5, excess(Arrays.stream(own).mapToObj(sample.points()::get).toList())));
          count += own.length;
        }
      }
    }
    return count == 0 ? 0 : sum / count / Math.sqrt(TOLERANCE * TOLERANCE + DRAWS / count);
  }

  /** (mean of distance⁴ − its expectation)/√(8d(d + 2)), for Mahalanobis distances. */
  private static double excess(List<double[]> points) {
    int columns = points.get(0).length;
    GaussianFamily family = new Priors.Gaussian(columns).kind();
    MeanCovariance moments =
        family.describe(family.of(Rows.of(points), Indices.all(points.size()), null));
    double[] precision =
        Cholesky.of(Vectors.plus(moments.covariance(), 1, Vectors.diagonal(columns, 1e-9)), columns)
            .inverse();
    double sum = 0;
    for (double[] point : points) {
      double[] gap = Vectors.plus(point, -1, moments.mean());
      double square = Vectors.dot(gap, Vectors.transform(precision, gap));
      sum += square * square;
    }
    double normal = columns * (columns + 2.0);
    return (sum / points.size() - normal * (points.size() - 1) / (points.size() + 1))
        / Math.sqrt(8 * normal);
  }
}
