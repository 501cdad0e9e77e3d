package stickbreak.core.internal.bayes.family;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.gamma.LogGamma;
import stickbreak.core.internal.runtime.math.Cholesky;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Rng;

/**
 * Normal-inverse-Wishart given the rows' scale weights. It predicts by the t at E[μ] and E[Σ⁻¹].
 */
final class StudentPosterior implements EllipticalPosterior {
  private final StudentFamily family;
  private final Statistics statistics;
  private final GaussianPosterior given;
  private final double peak;

  StudentPosterior(StudentFamily family, Statistics statistics) {
    this.family = family;
    this.statistics = statistics;
    given =
        new GaussianPosterior(
            family.gaussian(), StudentFamily.moments(statistics), statistics.count());
    peak =
        EllipticalDensity.logConstant(family.columns(), family.freedom())
            + given.logPrecision() / 2;
  }

  @Override
  public Statistics statistics() {
    return statistics;
  }

  /**
   * The log density of the rows and their log w, plus a constant for each row. That constant makes
   * it the ELBO where each w is the mean of a gamma law of the conditional shape.
   */
  @Override
  public double logMarginal() {
    double shape = family.shape();
    double half = family.freedom() / 2;
    double constant =
        half * Logs.log(half)
            - LogGamma.value(half)
            + shape * (1 - Logs.log(shape))
            + LogGamma.value(shape);
    return given.logMarginal()
        + shape * statistics.sums()[StudentFamily.LOG_WEIGHTS]
        - half * given.count()
        + count() * constant;
  }

  @Override
  public Density draw(Rng rng) {
    return given.draw(rng, family.freedom());
  }

  @Override
  public Density expected() {
    return given.expected(family.freedom());
  }

  @Override
  public Density predictive() {
    return given.atExpectation(0, family.freedom());
  }

  @Override
  public double logPredictive(double[] row, double floor) {
    return at(given.expectedDistance(row));
  }

  private double at(double squaredDistance) {
    return peak - family.shape() * Logs.log1p(squaredDistance / family.freedom());
  }

  @Override
  public double peak() {
    return peak;
  }

  /** At the distance where a Gaussian of this scale has that contour. */
  @Override
  public double contour(double deviations) {
    return at(family.columns() + deviations * Math.sqrt(2.0 * family.columns()));
  }

  @Override
  public DoubleUnaryOperator reach() {
    double widest = Cholesky.eigenvalueBound(covariance(), family.columns()) * family.freedom();
    return floor ->
        Math.sqrt(widest * StrictMath.expm1(Math.max(0, peak - floor) / family.shape()));
  }

  @Override
  public double logPredictiveWithout(double[] row) {
    throw new UnsupportedOperationException("A t component cannot be collapsed.");
  }

  @Override
  public double[] mean() {
    return given.mean();
  }

  /** The scale Σ. */
  @Override
  public double[] covariance() {
    return given.covariance();
  }
}
