package stickbreak.core.internal.bayes.prior;

import java.io.Serializable;
import java.util.function.DoubleUnaryOperator;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Rng;

/** The concentration of one chain: given and fixed, or learned. */
public record Concentration(double value, boolean learned) implements Serializable {
  private static final double SLICE_WIDTH = 2;

  public static Concentration fixed(double value) {
    return new Concentration(value, false);
  }

  public static Concentration learnedFrom(double value) {
    return new Concentration(value, true);
  }

  /** Another value, learned or fixed as this one is. */
  public Concentration at(double other) {
    return new Concentration(other, learned);
  }

  /** log [p(α) · V(n, K)], without p(α) where α is fixed. */
  public double logDensity(PartitionPrior prior, double rows, int components) {
    return prior.logCountFactor(rows, components, value)
        + (learned ? prior.logHyperprior(value) : 0);
  }

  /** One step of the slice sampler of Neal (2003) on log α, which leaves p(α | K, n) invariant. */
  public Concentration update(PartitionPrior prior, double rows, int components, Rng rng) {
    if (!learned) {
      return this;
    }
    DoubleUnaryOperator height =
        at -> at + learnedFrom(StrictMath.exp(at)).logDensity(prior, rows, components);
    double from = Logs.log(value);
    double level = height.applyAsDouble(from) + Logs.log(rng.uniform());
    double low = from - SLICE_WIDTH * rng.uniform();
    double high = low + SLICE_WIDTH;
    while (height.applyAsDouble(low) > level) {
      low -= SLICE_WIDTH;
    }
    while (height.applyAsDouble(high) > level) {
      high += SLICE_WIDTH;
    }
    while (true) {
      double to = low + (high - low) * rng.uniform();
      if (height.applyAsDouble(to) >= level) {
        return learnedFrom(StrictMath.exp(to));
      }
      low = to < from ? to : low;
      high = to < from ? high : to;
    }
  }
}
