package stickbreak.core.internal.bayes.family.product;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.numbers.gamma.LogGamma;
import stickbreak.core.internal.bayes.family.StoredPrior;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Rng;

/** Poisson(λ), with λ ~ Gamma(shape) of the given mean. Sums: n, Σx, Σx², Σ log x!. */
public record PoissonCell(double shape, double priorMean) implements Cell {
  private static final double[] LOG_FACTORIALS =
      IntStream.rangeClosed(1, 1024).mapToDouble(LogGamma::value).toArray();

  private record Poisson(double logRate, double rate) implements LogDensity {
    @Override
    public double at(double value) {
      return value * logRate - rate - logFactorial(value);
    }
  }

  private record NegativeBinomial(double shape, double slope, double constant)
      implements LogDensity {
    @Override
    public double at(double value) {
      return constant + Logs.rising(shape, value) - value * slope - logFactorial(value);
    }
  }

  private static double logFactorial(double count) {
    return count < LOG_FACTORIALS.length ? LOG_FACTORIALS[(int) count] : LogGamma.value(count + 1);
  }

  @Override
  public int width() {
    return 4;
  }

  @Override
  public void add(double[] sums, int at, double value, double weight) {
    sums[at] += weight;
    sums[at + 1] += weight * value;
    sums[at + 2] += weight * value * value;
    sums[at + 3] += weight * logFactorial(value);
  }

  private double rate(double[] sums) {
    return shape / priorMean + Math.max(0, sums[0]);
  }

  private double shape(double[] sums) {
    return shape + Math.max(0, sums[1]);
  }

  @Override
  public double logMarginal(double[] sums) {
    return Logs.rising(shape, Math.max(0, sums[1]))
        + shape * Logs.log(shape / priorMean)
        - shape(sums) * Logs.log(rate(sums))
        - sums[3];
  }

  @Override
  public LogDensity draw(double[] sums, Rng rng) {
    double logRate = rng.logGamma(shape(sums)) - Logs.log(rate(sums));
    return new Poisson(logRate, Logs.exp(logRate));
  }

  @Override
  public LogDensity expected(double[] sums) {
    return new Poisson(Digamma.value(shape(sums)) - Logs.log(rate(sums)), shape(sums) / rate(sums));
  }

  @Override
  public LogDensity predictive(double[] sums) {
    return new NegativeBinomial(
        shape(sums), Logs.log1p(rate(sums)), -shape(sums) * Logs.log1p(1 / rate(sums)));
  }

  @Override
  public Cell tuned(List<double[]> components) {
    return new PoissonCell(
        EvidenceAscent.maximise(
            shape, 0.1, 100, next -> new PoissonCell(next, priorMean).evidence(components)),
        priorMean);
  }

  @Override
  public double[] place(double[] sums) {
    return new double[] {coordinate(shape(sums) / rate(sums))};
  }

  /** 2√x has variance 1 within a component. Large counts are shrunk to the scale of the others. */
  @Override
  public double coordinate(double value) {
    return 2 * (Math.sqrt(value) - Math.sqrt(priorMean)) / Math.sqrt(1 + priorMean / 2);
  }

  @Override
  public StoredPrior stored() {
    return StoredPrior.of("poisson", shape, priorMean);
  }
}
