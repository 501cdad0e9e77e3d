package stickbreak.core.internal.family;

import java.util.function.DoubleUnaryOperator;
import stickbreak.core.internal.math.Rng;

/** What some rows say about one component's parameter. Immutable and safe among threads. */
public interface Posterior {
  Statistics statistics();

  default double count() {
    return statistics().count();
  }

  /** The log density of the rows together, with the parameter integrated out. */
  double logMarginal();

  /** The likelihood at a parameter drawn from this posterior. */
  Density draw(Rng rng);

  /** exp E[log likelihood], for variational updates. It does not integrate to 1. */
  Density expected();

  /** The density of one more row. */
  Density predictive();

  /** {@link #predictive} at one row, in doubles; or −∞, if it is sure to lie below the floor. */
  double logPredictive(double[] row, double floor);

  default double logPredictive(double[] row) {
    return logPredictive(row, Double.NEGATIVE_INFINITY);
  }

  /**
   * For a floor, a Euclidean distance from the mean beyond which the log predictive lies below it.
   */
  DoubleUnaryOperator reach();

  /** The predictive of one of this posterior's own rows, given the others. */
  double logPredictiveWithout(double[] row);

  /** The posterior mean of the component's centre. */
  double[] mean();

  /** The component's covariance as estimated, square and row by row. */
  double[] covariance();
}
