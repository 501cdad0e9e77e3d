package stickbreak.core.internal.mixture.outlier;

import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Quantiles;

/**
 * Turns approximate tail probabilities into true ones, by their ranks among those of rows that were
 * drawn from the model.
 *
 * @param logTails of the drawn rows, rising
 */
record Calibration(double[] logTails) {
  /** Fewer drawn rows than this say little, so the curve is extended beyond them. */
  private static final int LEAST_RANK = 10;

  private static final int SLOPE_RANK = 100;
  private static final double LEAST_SLOPE = 0.2;

  double probability(double logTail) {
    double edge = logTails[LEAST_RANK - 1];
    if (logTail < edge) {
      // −log p grows like a power of −logTail: the first for normal tails, and a lower for heavy
      // ones.
      double slope =
          Logs.log(surprisal(LEAST_RANK) / surprisal(SLOPE_RANK))
              / Logs.log(edge / logTails[SLOPE_RANK - 1]);
      double power = slope >= LEAST_SLOPE ? Math.min(1, slope) : LEAST_SLOPE;
      return Logs.exp(
          -surprisal(LEAST_RANK) * Logs.exp(power * Logs.log(logTail / Math.min(edge, -1e-9))));
    }
    int rank = Quantiles.countAtMost(logTails, logTail);
    if (rank == logTails.length) {
      return 1;
    }
    double between = (logTail - logTails[rank - 1]) / (logTails[rank] - logTails[rank - 1]);
    return (rank + between) / logTails.length;
  }

  private double surprisal(int rank) {
    return Logs.log(logTails.length / (double) rank);
  }
}
