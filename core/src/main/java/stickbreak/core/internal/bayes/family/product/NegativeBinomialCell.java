package stickbreak.core.internal.bayes.family.product;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.Digamma;
import stickbreak.core.internal.bayes.family.StoredPrior;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Rng;

/**
 * P(x) = C(x + r − 1, x) · p^r · (1 − p)^x, with mean μ = r(1 − p)/p and variance μ + μ²/r. The
 * prior p ~ Beta(1 + shape · r / priorMean, shape) has E[μ] = priorMean, and tends to that of
 * {@link PoissonCell} as the size r grows.
 *
 * <p>Sums: n, Σx, Σx², and Σ log C(x + r − 1, x) for each candidate r, so that r can be tuned.
 */
public record NegativeBinomialCell(double size, double shape, double priorMean) implements Cell {
  /** The candidates are the powers of 2 from 1/16 to 2,048. */
  private static final int LEAST_EXPONENT = -4;

  private static final int CANDIDATES = 16;
  private static final int MOMENTS = 3;
  private static final double[][] LOG_COEFFICIENTS =
      IntStream.range(0, 1024)
          .mapToObj(
              count ->
                  IntStream.range(0, CANDIDATES)
                      .mapToDouble(candidate -> computeLogCoefficient(candidate, count))
                      .toArray())
          .toArray(double[][]::new);

  private record Likelihood(int candidate, double logP, double logQ) implements LogDensity {
    @Override
    public double at(double value) {
      return logCoefficient(candidate, value) + sizeOf(candidate) * logP + value * logQ;
    }
  }

  /** C(x + r − 1, x) · B(a + r, b + x) / B(a, b), where the total is a + b + r. */
  private record BetaNegativeBinomial(int candidate, double b, double total, double logAtZero)
      implements LogDensity {
    @Override
    public double at(double value) {
      return logAtZero
          + logCoefficient(candidate, value)
          + Logs.rising(b, value)
          - Logs.rising(total, value);
    }
  }

  public NegativeBinomialCell {
    int candidate = candidateOf(size);
    if (candidate < 0 || candidate >= CANDIDATES || sizeOf(candidate) != size) {
      throw new IllegalArgumentException("The size " + size + " is not one of the candidates.");
    }
  }

  private static double sizeOf(int candidate) {
    return Math.scalb(1.0, LEAST_EXPONENT + candidate);
  }

  private static int candidateOf(double size) {
    return Math.getExponent(size) - LEAST_EXPONENT;
  }

  private static double computeLogCoefficient(int candidate, double count) {
    return Logs.rising(sizeOf(candidate), count) - Logs.rising(1, count);
  }

  private static double logCoefficient(int candidate, double count) {
    return count < LOG_COEFFICIENTS.length
        ? LOG_COEFFICIENTS[(int) count][candidate]
        : computeLogCoefficient(candidate, count);
  }

  @Override
  public int width() {
    return MOMENTS + CANDIDATES;
  }

  @Override
  public void add(double[] sums, int at, double value, double weight) {
    sums[at] += weight;
    sums[at + 1] += weight * value;
    sums[at + 2] += weight * value * value;
    for (int candidate = 0; candidate < CANDIDATES; candidate++) {
      sums[at + MOMENTS + candidate] += weight * logCoefficient(candidate, value);
    }
  }

  private double priorA() {
    return 1 + shape * size / priorMean;
  }

  /** The posterior of p is Beta(a, b). */
  private double a(double[] sums) {
    return priorA() + size * Math.max(0, sums[0]);
  }

  private double b(double[] sums) {
    return shape + Math.max(0, sums[1]);
  }

  @Override
  public double logMarginal(double[] sums) {
    double successes = size * Math.max(0, sums[0]);
    double failures = Math.max(0, sums[1]);
    return sums[MOMENTS + candidateOf(size)]
        + Logs.rising(priorA(), successes)
        + Logs.rising(shape, failures)
        - Logs.rising(priorA() + shape, successes + failures);
  }

  /** p = G(a) / (G(a) + G(b)), in logarithms because G(b) can underflow. */
  @Override
  public LogDensity draw(double[] sums, Rng rng) {
    double logOdds = rng.logGamma(a(sums)) - rng.logGamma(b(sums));
    double excess = Logs.log1p(Logs.exp(-Math.abs(logOdds)));
    return new Likelihood(
        candidateOf(size), Math.min(0, logOdds) - excess, Math.min(0, -logOdds) - excess);
  }

  @Override
  public LogDensity expected(double[] sums) {
    double both = Digamma.value(a(sums) + b(sums));
    return new Likelihood(
        candidateOf(size), Digamma.value(a(sums)) - both, Digamma.value(b(sums)) - both);
  }

  @Override
  public LogDensity predictive(double[] sums) {
    double a = a(sums);
    double b = b(sums);
    return new BetaNegativeBinomial(
        candidateOf(size), b, a + b + size, Logs.rising(a, size) - Logs.rising(a + b, size));
  }

  @Override
  public Cell tuned(List<double[]> components) {
    double chosen = bestSize(components);
    return new NegativeBinomialCell(
        chosen,
        EvidenceAscent.maximise(
            shape,
            0.1,
            100,
            next -> new NegativeBinomialCell(chosen, next, priorMean).evidence(components)),
        priorMean);
  }

  private double bestSize(List<double[]> components) {
    double chosen = size;
    double best = evidence(components);
    for (int candidate = 0; candidate < CANDIDATES; candidate++) {
      double reached =
          new NegativeBinomialCell(sizeOf(candidate), shape, priorMean).evidence(components);
      if (reached > best) {
        best = reached;
        chosen = sizeOf(candidate);
      }
    }
    return chosen;
  }

  /** The coordinate of the posterior mean of μ. */
  @Override
  public double[] place(double[] sums) {
    return new double[] {coordinate(b(sums) / (shape / priorMean + Math.max(0, sums[0])))};
  }

  @Override
  public double coordinate(double value) {
    return stabilised(value) - stabilised(priorMean);
  }

  /** ∫ dμ / √(μ + μ²/r) = 2√r · arsinh √(x/r), which has a variance near 1 within a component. */
  private double stabilised(double value) {
    return 2 * Math.sqrt(size) * Logs.log(Math.sqrt(value / size) + Math.sqrt(1 + value / size));
  }

  @Override
  public StoredPrior stored() {
    return StoredPrior.of("negative-binomial", size, shape, priorMean);
  }
}
