package stickbreak.core.internal.bayes.family.product;

import java.util.List;
import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.numbers.gamma.LogGamma;
import stickbreak.core.internal.bayes.family.StoredPrior;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Rng;

/** N(μ, v), with v ~ inverse-gamma(ν/2, ν·variance/2) and μ ~ N(0, v/κ). Sums: n, Σx, Σx². */
public record NormalCell(double meanStrength, double freedom, double variance) implements Cell {
  /** Loose, with components a tenth of a standard column's variance. */
  public static final NormalCell LOOSE = new NormalCell(0.1, 3, 0.1);

  private static final double LOG_PI = Logs.log(Math.PI);

  private record Normal(double centre, double precision, double constant) implements LogDensity {
    static Normal of(double centre, double precision, double logFactor) {
      return new Normal(centre, precision, logFactor + (Logs.log(precision / 2) - LOG_PI) / 2);
    }

    @Override
    public double at(double value) {
      return constant - precision * (value - centre) * (value - centre) / 2;
    }
  }

  private record Student(double centre, double slope, double power, double constant)
      implements LogDensity {
    @Override
    public double at(double value) {
      return constant - power * Logs.log1p(slope * (value - centre) * (value - centre));
    }
  }

  @Override
  public int width() {
    return 3;
  }

  @Override
  public void add(double[] sums, int at, double value, double weight) {
    sums[at] += weight;
    sums[at + 1] += weight * value;
    sums[at + 2] += weight * value * value;
  }

  private double centre(double[] sums) {
    return sums[1] / (meanStrength + sums[0]);
  }

  private double scatter(double[] sums) {
    return freedom * variance + Math.max(0, sums[2] - sums[1] * centre(sums));
  }

  @Override
  public double logMarginal(double[] sums) {
    double degrees = freedom + sums[0];
    return LogGamma.value(degrees / 2)
        - LogGamma.value(freedom / 2)
        + (freedom * Logs.log(freedom * variance)
                - degrees * Logs.log(scatter(sums))
                - Logs.log1p(sums[0] / meanStrength)
                - sums[0] * LOG_PI)
            / 2;
  }

  @Override
  public LogDensity draw(double[] sums, Rng rng) {
    double precision = 2 * rng.gamma((freedom + sums[0]) / 2) / scatter(sums);
    return Normal.of(
        centre(sums) + rng.normal() / Math.sqrt(precision * (meanStrength + sums[0])),
        precision,
        0);
  }

  @Override
  public LogDensity expected(double[] sums) {
    double half = (freedom + sums[0]) / 2;
    return Normal.of(
        centre(sums),
        1 / expectedVariance(sums),
        (Digamma.value(half) - Logs.log(half) - 1 / (meanStrength + sums[0])) / 2);
  }

  double expectedVariance(double[] sums) {
    return scatter(sums) / (freedom + sums[0]);
  }

  @Override
  public LogDensity predictive(double[] sums) {
    double half = (freedom + sums[0]) / 2;
    double slope = (meanStrength + sums[0]) / (meanStrength + sums[0] + 1) / scatter(sums);
    return new Student(
        centre(sums),
        slope,
        half + 0.5,
        LogGamma.value(half + 0.5) - LogGamma.value(half) + (Logs.log(slope) - LOG_PI) / 2);
  }

  @Override
  public Cell tuned(List<double[]> components) {
    double v =
        EvidenceAscent.maximise(
            variance,
            1e-8,
            100,
            next -> new NormalCell(meanStrength, freedom, next).evidence(components));
    double kappa =
        EvidenceAscent.maximise(
            meanStrength, 1e-8, 100, next -> new NormalCell(next, freedom, v).evidence(components));
    return new NormalCell(
        kappa,
        EvidenceAscent.maximise(
            freedom, 2, 300, next -> new NormalCell(kappa, next, v).evidence(components)),
        v);
  }

  @Override
  public double[] place(double[] sums) {
    return new double[] {centre(sums)};
  }

  @Override
  public double coordinate(double value) {
    return value;
  }

  @Override
  public StoredPrior stored() {
    return StoredPrior.of("normal", meanStrength, freedom, variance);
  }
}
