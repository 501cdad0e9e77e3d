package stickbreak.core.internal.bayes.family.product;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import stickbreak.core.internal.bayes.family.StoredPrior;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.math.Vectors;
import stickbreak.core.internal.runtime.math.Weights;

/**
 * A category from 0, with chances ~ Dirichlet(strength × shares); with two, a Bernoulli. Sums: the
 * rows in each.
 */
public record CategoricalCell(double strength, double[] shares) implements Cell {
  private record Chances(float[] logs) implements LogDensity {
    @Override
    public double at(double value) {
      return logs[(int) value];
    }
  }

  private LogDensity chances(IntToDoubleFunction log) {
    return new Chances(Vectors.floats(shares.length, log));
  }

  @Override
  public int width() {
    return shares.length;
  }

  @Override
  public void add(double[] sums, int at, double value, double weight) {
    sums[at + (int) value] += weight;
  }

  private double shape(double[] sums, int category) {
    return strength * shares[category] + Math.max(0, sums[category]);
  }

  @Override
  public double logMarginal(double[] sums) {
    double sum = -Logs.rising(strength, Math.max(0, Vectors.sum(sums)));
    for (int category = 0; category < sums.length; category++) {
      sum += Logs.rising(strength * shares[category], Math.max(0, sums[category]));
    }
    return sum;
  }

  @Override
  public LogDensity draw(double[] sums, Rng rng) {
    double[] logs = new double[sums.length];
    Arrays.setAll(logs, category -> rng.logGamma(shape(sums, category)));
    double total = Weights.normaliseLogs(logs.clone(), logs.length);
    return chances(category -> logs[category] - total);
  }

  /** The predictive: E[log] would all but forbid a rare category that a sample has not shown. */
  @Override
  public LogDensity expected(double[] sums) {
    return predictive(sums);
  }

  @Override
  public LogDensity predictive(double[] sums) {
    double total = strength + Vectors.sum(sums);
    return chances(category -> Logs.log(shape(sums, category) / total));
  }

  @Override
  public double logPredictiveWithout(double[] sums, double value) {
    int category = (int) value;
    return Logs.log(
        (strength * shares[category] + (sums[category] - 1)) / (strength + Vectors.sum(sums) - 1));
  }

  @Override
  public Cell tuned(List<double[]> components) {
    return new CategoricalCell(
        EvidenceAscent.maximise(
            strength,
            0.5,
            50.0 * shares.length,
            next -> new CategoricalCell(next, shares).evidence(components)),
        shares);
  }

  @Override
  public double[] place(double[] sums) {
    double total = strength + Vectors.sum(sums);
    return IntStream.range(0, sums.length)
        .mapToDouble(category -> Math.sqrt(shape(sums, category) / total))
        .toArray();
  }

  @Override
  public int axis(double value) {
    return (int) value;
  }

  @Override
  public double coordinate(double value) {
    return Math.sqrt(2);
  }

  /** The commonest category. */
  @Override
  public double mean(double[] sums) {
    return Weights.largest(sums);
  }

  @Override
  public double variance(double[] sums) {
    return 0;
  }

  @Override
  public StoredPrior stored() {
    return StoredPrior.of("categorical", shares, strength);
  }
}
