package stickbreak.core.internal.bayes.family;

import java.util.List;
import org.apache.commons.numbers.gamma.LogGamma;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.math.Cholesky;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Vectors;

/**
 * Full-covariance Gaussians under the Normal-inverse-Wishart prior: Σ ~ IW(ν, ν·C), μ ~ N(0, Σ/κ).
 * So E[Σ⁻¹] = C⁻¹, and a large ν ties the components to the one covariance C.
 *
 * @param meanStrength κ, the rows' worth of belief that a centre is at the origin
 * @param freedom ν, above columns − 1
 * @param covariance C, square and row by row
 * @param priorLogNormaliser follows from the others, and every marginal needs it
 */
public record GaussianFamily(
    int columns,
    double meanStrength,
    double freedom,
    double[] covariance,
    double priorLogNormaliser)
    implements Family {
  public GaussianFamily(int columns, double meanStrength, double freedom, double[] covariance) {
    this(
        columns,
        meanStrength,
        freedom,
        covariance,
        logNormaliser(
            columns,
            meanStrength,
            freedom,
            Cholesky.of(covariance, columns).logDeterminant() + columns * Logs.log(freedom)));
  }

  /** log[Γ_d(ν/2) · |Ψ|^(−ν/2) · κ^(−d/2)], less the constants that cancel in a marginal. */
  static double logNormaliser(int columns, double strength, double degrees, double logDeterminant) {
    double sum = -(degrees * logDeterminant + columns * Logs.log(strength)) / 2;
    // log Γ(a − 1) = log Γ(a) − log(a − 1), along the whole and the half steps.
    for (int first = 0; first < Math.min(2, columns); first++) {
      double argument = (degrees - first) / 2;
      double logGamma = LogGamma.value(argument);
      sum += logGamma;
      for (int i = first + 2; i < columns; i += 2) {
        argument--;
        logGamma -= Logs.log(argument);
        sum += logGamma;
      }
    }
    return sum;
  }

  @Override
  public Statistics empty() {
    return new Statistics(new double[Moments.length(columns)]);
  }

  @Override
  public Statistics of(double[] row) {
    return Moments.of(row, columns);
  }

  @Override
  public Statistics sum(Rows rows, int[] picked, float @Nullable [] weights) {
    return Moments.of(rows, columns, picked, weights);
  }

  @Override
  public GaussianPosterior posterior(Statistics statistics) {
    return new GaussianPosterior(this, statistics);
  }

  @Override
  public MeanCovariance describe(Statistics statistics) {
    double[] scatter = Moments.scatter(statistics, columns, 0);
    return new MeanCovariance(
        statistics.count(),
        Moments.mean(statistics, columns, 0),
        Vectors.times(scatter, 1 / statistics.count()));
  }

  @Override
  public List<StoredPrior> stored() {
    return List.of(StoredPrior.of("gaussian", covariance(), meanStrength(), freedom()));
  }
}
