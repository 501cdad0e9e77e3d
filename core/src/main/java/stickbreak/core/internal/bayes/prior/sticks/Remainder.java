package stickbreak.core.internal.bayes.prior.sticks;

import stickbreak.core.internal.bayes.prior.PartitionPrior;
import stickbreak.core.internal.runtime.math.Rng;

/**
 * The weight that no occupied component holds, under a prior of Gibbs type. It changes in place.
 */
public final class Remainder {
  private final double discount;
  private double shape;
  private double logWeight;

  /**
   * Draws it with the components' weights, from Dirichlet(n₁ − σ, …, θ).
   *
   * @param logWeights receives the components' weights
   */
  public Remainder(
      PartitionPrior prior,
      long rows,
      double concentration,
      double[] sizes,
      double[] logWeights,
      Rng rng) {
    discount = prior.discount();
    shape = prior.drawSpareShape((double) rows, sizes.length, concentration, rng);
    logWeight = shape > 0 ? rng.logGamma(shape) : Double.NEGATIVE_INFINITY;
    double logTotal = logWeight;
    for (int component = 0; component < sizes.length; component++) {
      logWeights[component] = rng.logGamma(sizes[component] - discount);
      logTotal = Fraction.logSum(logTotal, logWeights[component]);
    }
    for (int component = 0; component < sizes.length; component++) {
      logWeights[component] -= logTotal;
    }
    logWeight -= logTotal;
  }

  public double logWeight() {
    return logWeight;
  }

  /** Takes out one component, chosen in proportion to its weight, and returns its log weight. */
  public double breakOff(Rng rng) {
    shape += discount;
    Fraction fraction = Fraction.draw(1 - discount, shape, rng);
    double logPiece = logWeight + fraction.logTaken();
    logWeight += fraction.logLeft();
    return logPiece;
  }

  /** Takes back a component that lost its last row. */
  public void takeBack(double logPiece) {
    shape -= discount;
    logWeight = Fraction.logSum(logWeight, logPiece);
  }
}
