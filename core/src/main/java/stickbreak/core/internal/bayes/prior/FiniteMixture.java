package stickbreak.core.internal.bayes.prior;

import java.util.stream.DoubleStream;
import org.apache.commons.numbers.gamma.LogGamma;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.math.Weights;

/**
 * The mixture of finite mixtures (Miller and Harrison, 2018): M ~ Poisson(λ) given M ≥ 1, with
 * Dirichlet(1, …, 1) weights. Its concentration is λ ~ Gamma(1, rate 0.1), and its discount is −1.
 */
public record FiniteMixture() implements PartitionPrior {
  private static final double HYPERPRIOR_RATE = 0.1;

  @Override
  public double discount() {
    return -1;
  }

  /** log [λ^M / (M − K)! · Γ(M)/Γ(M + n)], for M from K on. */
  private static double[] logTerms(double rows, int components, double rate) {
    DoubleStream.Builder terms = DoubleStream.builder();
    double term =
        components * Logs.log(rate)
            + LogGamma.value(components)
            - LogGamma.value(components + rows);
    double largest = term;
    for (double total = components; term > largest - Weights.CUTOFF; total++) {
      terms.add(term);
      term += Logs.log(rate / (total + 1 - components) * total / (total + rows));
      largest = Math.max(largest, term);
    }
    return terms.build().toArray();
  }

  @Override
  public double logCountFactor(double rows, int components, double rate) {
    double[] terms = logTerms(rows, components, rate);
    return Weights.normaliseLogs(terms, terms.length) - rate - Logs.log(-StrictMath.expm1(-rate));
  }

  @Override
  public double logHyperprior(double rate) {
    return -HYPERPRIOR_RATE * rate;
  }

  /** M − K, the components that hold no row. */
  @Override
  public double drawSpareShape(double rows, int components, double rate, Rng rng) {
    double[] terms = logTerms(rows, components, rate);
    Weights.normaliseLogs(terms, terms.length);
    return rng.pick(terms, terms.length);
  }

  /** λv, with v ~ Beta(M, n). */
  @Override
  public double drawMass(double rows, int components, double rate, Rng rng) {
    return rate * rng.beta(components + drawSpareShape(rows, components, rate, rng), rows);
  }
}
