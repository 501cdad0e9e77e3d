package stickbreak.core.internal.bayes.family;

import java.util.Optional;
import stickbreak.core.internal.runtime.math.Rng;

/** What some rows say about one component's parameter. Immutable and safe among threads. */
public interface Posterior {
  Statistics statistics();

  default double count() {
    return statistics().count();
  }

  /** Whether it holds just one row. */
  default boolean isSingle() {
    return statistics().rows() < 1.5;
  }

  /** The log density of the rows together, with the parameter integrated out. */
  double logMarginal();

  /** The likelihood at a parameter drawn from this posterior. */
  Density draw(Rng rng);

  /** exp E[log likelihood] or the like, for variational updates. It need not integrate to 1. */
  Density expected();

  /** The density of one more row. */
  Density predictive();

  /** {@link #predictive} at one row, in doubles; or −∞, if it is sure to lie below the floor. */
  double logPredictive(double[] row, double floor);

  default double logPredictive(double[] row) {
    return logPredictive(row, Double.NEGATIVE_INFINITY);
  }

  /** The predictive of one of this posterior's own rows, given the others. */
  double logPredictiveWithout(double[] row);

  /** A point that lies near those of like components. For a Gaussian it is the centre. */
  double[] mean();

  /** The component as a Gaussian, if its rows are nothing but measurements. */
  default Optional<MeanCovariance> asGaussian() {
    return Optional.empty();
  }
}
