package stickbreak.core.internal.bayes.family;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.numbers.gamma.LogGamma;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.runtime.kernel.Ellipsoid;
import stickbreak.core.internal.runtime.math.Cholesky;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.math.Vectors;

/** Normal-inverse-Wishart with κₙ = κ + n, νₙ = ν + n and Ψₙ = νC + Σxxᵀ − κₙmmᵀ = L·Lᵀ. */
public final class GaussianPosterior implements EllipticalPosterior {
  private static final double LOG_PI = Logs.log(Math.PI);

  private final GaussianFamily prior;
  private final Statistics statistics;
  private final double rows;
  private final int columns;
  private final double strength;
  private final double freedom;
  private final double[] mean;
  private final Cholesky factor;
  private final double logDeterminant;

  /** Many posteriors give only their marginal. Threads that race here compute the same value. */
  private @Nullable Predictive predictive;

  /** L⁻¹, and the log predictive at the mean. */
  private record Predictive(double[] whitener, double peak) {}

  GaussianPosterior(GaussianFamily prior, Statistics statistics) {
    this(prior, statistics, statistics.count());
  }

  /** For this many rows N(μ, Σ/w), whose statistics are weighted by w. */
  GaussianPosterior(GaussianFamily prior, Statistics statistics, double rows) {
    this.rows = rows;
    this.prior = prior;
    this.statistics = statistics;
    columns = prior.columns();
    strength = prior.meanStrength() + statistics.count();
    freedom = prior.freedom() + rows;
    mean = Moments.mean(statistics, columns, prior.meanStrength());
    factor = Cholesky.of(scale(), columns);
    logDeterminant = factor.logDeterminant();
  }

  private double[] scale() {
    double[] scatter = Moments.scatter(statistics, columns, prior.meanStrength());
    return Vectors.plus(scatter, prior.freedom(), prior.covariance());
  }

  private Predictive prepared() {
    Predictive known = predictive;
    if (known == null) {
      known = new Predictive(factor.inverseFactor(), peak(strength, freedom, logDeterminant));
      predictive = known;
    }
    return known;
  }

  private double peak(double kappa, double nu, double logDet) {
    return LogGamma.value((nu + 1) / 2)
        - LogGamma.value((nu + 1 - columns) / 2)
        - (columns * (LOG_PI + Logs.log1p(1 / kappa)) + logDet) / 2;
  }

  @Override
  public Statistics statistics() {
    return statistics;
  }

  @Override
  public double logMarginal() {
    return GaussianFamily.logNormaliser(columns, strength, freedom, logDeterminant)
        - prior.priorLogNormaliser()
        - rows * columns * LOG_PI / 2;
  }

  @Override
  public Density draw(Rng rng) {
    return draw(rng, Double.POSITIVE_INFINITY);
  }

  /** Bartlett's decomposition, upside down so that W = A·L⁻¹ stays lower triangular. */
  Density draw(Rng rng, double tailFreedom) {
    double[] inverse = prepared().whitener();
    double[] whitener = new double[columns * columns];
    double[] offset = new double[columns];
    for (int i = 0; i < columns; i++) {
      for (int k = 0; k <= i; k++) {
        double entry =
            k < i ? rng.normal() : Math.sqrt(2 * rng.gamma((freedom - columns + 1 + i) / 2));
        for (int j = 0; j <= k; j++) {
          whitener[i * columns + j] += entry * inverse[k * columns + j];
        }
      }
      offset[i] = rng.normal();
    }
    TriangularSolver_DDRM.solveL(whitener, offset, columns);
    return EllipticalDensity.of(
        Vectors.plus(mean, 1 / Math.sqrt(strength), offset), whitener, 0, tailFreedom);
  }

  /** The log density of a mean and a covariance, up to a constant of the columns alone. */
  public double logDensity(MeanCovariance parameter) {
    Cholesky covariance = Cholesky.of(parameter.covariance(), columns);
    double[] gap = Vectors.plus(parameter.mean(), -1, mean);
    return -GaussianFamily.logNormaliser(columns, strength, freedom, logDeterminant)
        - (freedom * columns * Logs.log(2)
                + (freedom + columns + 2) * covariance.logDeterminant()
                + Vectors.dot(scale(), covariance.inverse())
                + strength * Vectors.dot(gap, covariance.solve(gap)))
            / 2;
  }

  @Override
  public Density expected() {
    return expected(Double.POSITIVE_INFINITY);
  }

  Density expected(double tailFreedom) {
    // E log|Λ| − log|E Λ| = Σ ψ((ν − i)/2) − d·log(ν/2), and the centre's doubt adds d/κ to q.
    double logFactor = -columns * (Logs.log(freedom / 2) + 1 / strength);
    for (int i = 0; i < columns; i++) {
      logFactor += Digamma.value((freedom - i) / 2);
    }
    return atExpectation(logFactor / 2, tailFreedom);
  }

  /** The density at E[μ] and E[Σ⁻¹], times exp(logFactor). */
  Density atExpectation(double logFactor, double tailFreedom) {
    return EllipticalDensity.of(
        mean, Vectors.times(prepared().whitener(), Math.sqrt(freedom)), logFactor, tailFreedom);
  }

  /** The row's squared distance under that density. */
  double expectedDistance(double[] row) {
    return freedom * distance(row, Double.POSITIVE_INFINITY);
  }

  /** log |E[Σ⁻¹]|. */
  double logPrecision() {
    return columns * Logs.log(freedom) - logDeterminant;
  }

  @Override
  public Density predictive() {
    double degrees = freedom - columns + 1;
    double[] whitener =
        Vectors.times(prepared().whitener(), Math.sqrt(degrees * strength / (strength + 1)));
    return new EllipticalDensity(Ellipsoid.of(mean, whitener, prepared().peak(), degrees));
  }

  @Override
  public double logPredictive(double[] row, double floor) {
    double peak = prepared().peak();
    double shrink = strength / (strength + 1);
    // Below the floor means shrink·q > eˣ − 1, and x + x² ≥ eˣ − 1 up to x = 1.79.
    double x = 2 * (peak - floor) / (freedom + 1);
    double limit = x < 1.79 ? (x + x * x) / shrink : Double.POSITIVE_INFINITY;
    double q = x < 0 ? Double.POSITIVE_INFINITY : distance(row, limit);
    return q > limit ? Double.NEGATIVE_INFINITY : peak - (freedom + 1) / 2 * Logs.log1p(shrink * q);
  }

  @Override
  public DoubleUnaryOperator reach() {
    double widest = Cholesky.eigenvalueBound(scale(), columns) * (strength + 1) / strength;
    return floor ->
        Math.sqrt(
            widest
                * StrictMath.expm1(Math.max(0, 2 * (prepared().peak() - floor) / (freedom + 1))));
  }

  @Override
  public double logPredictiveWithout(double[] row) {
    // |Ψ without the row| = |Ψ|·(1 − q·κₙ/(κₙ − 1)).
    double lost = distance(row, Double.POSITIVE_INFINITY) * strength / (strength - 1);
    if (lost > 0.999) {
      return prior.posterior(statistics.minus(prior.of(row))).logPredictive(row);
    }
    return peak(strength - 1, freedom - 1, logDeterminant) + (freedom - 1) / 2 * Logs.log1p(-lost);
  }

  /** |L⁻¹(row − mean)|², or any part of that sum above the limit. */
  private double distance(double[] row, double limit) {
    double[] whitener = prepared().whitener();
    double q = 0;
    int i = 0;
    // Four coordinates at a time; the entries above the diagonal are zeros.
    for (; i + 3 < columns && q <= limit; i += 4) {
      double a = 0, b = 0, c = 0, d = 0;
      for (int j = 0, at = i * columns; j <= i + 3; j++, at++) {
        double gap = row[j] - mean[j];
        a += whitener[at] * gap;
        b += whitener[at + columns] * gap;
        c += whitener[at + 2 * columns] * gap;
        d += whitener[at + 3 * columns] * gap;
      }
      q += a * a + b * b + c * c + d * d;
    }
    for (; i < columns && q <= limit; i++) {
      double last = 0;
      for (int j = 0; j <= i; j++) {
        last += whitener[i * columns + j] * (row[j] - mean[j]);
      }
      q += last * last;
    }
    return q;
  }

  @Override
  public double[] mean() {
    return mean;
  }

  @Override
  public double[] covariance() {
    return Vectors.times(scale(), 1 / freedom);
  }

  /** E[Σ⁻¹]. */
  double[] precision() {
    return Vectors.times(factor.inverse(), freedom);
  }

  /** E[μᵀΣ⁻¹μ]. */
  double centreDistance() {
    return columns / strength + freedom * Vectors.dot(mean, factor.solve(mean));
  }
}
