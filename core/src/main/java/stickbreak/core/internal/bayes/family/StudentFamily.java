package stickbreak.core.internal.bayes.family;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.math.Vectors;

/**
 * Student's t as a scale mixture: a row is N(μ, Σ/w), with w ~ Gamma(ν/2, rate ν/2). Its sums are
 * n, Σ log w, and then the {@link Moments} weighted by w. Where no parameter is given, w is 1.
 *
 * @param gaussian the prior of μ and Σ
 * @param freedom ν
 */
public record StudentFamily(GaussianFamily gaussian, double freedom) implements AugmentedFamily {
  static final int LOG_WEIGHTS = 1;
  private static final int MOMENTS = 2;

  @Override
  public int columns() {
    return gaussian.columns();
  }

  /** The shape of w given its row. */
  double shape() {
    return (freedom + columns()) / 2;
  }

  static Statistics moments(Statistics statistics) {
    return new Statistics(Arrays.copyOfRange(statistics.sums(), MOMENTS, statistics.sums().length));
  }

  private static Statistics joined(double count, double logWeights, Statistics moments) {
    double[] sums = new double[MOMENTS + moments.sums().length];
    sums[0] = count;
    sums[LOG_WEIGHTS] = logWeights;
    System.arraycopy(moments.sums(), 0, sums, MOMENTS, moments.sums().length);
    return new Statistics(sums);
  }

  @Override
  public Statistics empty() {
    return joined(0, 0, gaussian.empty());
  }

  @Override
  public Statistics of(double[] row) {
    return joined(1, 0, gaussian.of(row));
  }

  @Override
  public Statistics sum(Rows rows, int[] picked, float @Nullable [] factors) {
    Statistics moments = gaussian.sum(rows, picked, factors);
    return joined(moments.count(), 0, moments);
  }

  @Override
  public Statistics augment(Density parameter, Rows rows, int[] picked, Rng rng) {
    double[] distances = ((EllipticalDensity) parameter).squaredDistances(rows.select(picked));
    float[] weights = new float[picked.length];
    double logWeights = 0;
    for (int row = 0; row < weights.length; row++) {
      double logWeight = rng.logGamma(shape()) - Logs.log((freedom + distances[row]) / 2);
      weights[row] = (float) Logs.exp(logWeight);
      logWeights += logWeight;
    }
    return joined(picked.length, logWeights, gaussian.sum(rows, picked, weights));
  }

  /** Each w is its expectation, scaled to a mean of 1, which speeds EM (Kent, Tyler and Vardi). */
  @Override
  public Statistics refit(Posterior component, Rows rows, int[] picked, float[] shares) {
    if (picked.length == 0) {
      return empty();
    }
    double[] distances =
        ((EllipticalDensity) component.predictive()).squaredDistances(rows.select(picked));
    float[] weights = new float[picked.length];
    double count = 0;
    double logWeights = 0;
    for (int row = 0; row < weights.length; row++) {
      double weight = 1 / (freedom + distances[row]);
      weights[row] = (float) (shares[row] * weight);
      logWeights += shares[row] * Logs.log(weight);
      count += shares[row];
    }
    Statistics moments = gaussian.sum(rows, picked, weights);
    double scale = count / moments.count();
    return joined(count, logWeights + count * Logs.log(scale), moments.times(scale));
  }

  @Override
  public Posterior posterior(Statistics statistics) {
    return new StudentPosterior(this, statistics);
  }

  /** The centre and the scale Σ, since a t may have no covariance. */
  @Override
  public MeanCovariance describe(Statistics statistics) {
    Statistics moments = moments(statistics);
    return new MeanCovariance(
        statistics.count(),
        Moments.mean(moments, columns(), 0),
        Vectors.times(Moments.scatter(moments, columns(), 0), 1 / statistics.count()));
  }

  @Override
  public List<StoredPrior> stored() {
    return List.of(
        StoredPrior.of(
            "student-t",
            gaussian().covariance(),
            gaussian().meanStrength(),
            gaussian().freedom(),
            freedom()));
  }
}
