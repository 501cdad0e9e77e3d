package stickbreak.core.internal.mixture.stream;

import stickbreak.core.internal.bayes.family.Statistics;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.math.Logs;

/**
 * How much better two components have predicted rows than one, before learning from them. All sums
 * decay.
 *
 * @param lead Σ log(density under the two / density under the one)
 * @param rows that were predicted
 */
record PredictiveComparison(double lead, double rows) {
  static final PredictiveComparison NONE = new PredictiveComparison(0, 0);

  /** Adds weighted rows, and sets the part of each weight that goes to the first component. */
  PredictiveComparison plus(
      StreamFamily streamFamily,
      Statistics first,
      Statistics second,
      Statistics whole,
      Rows batch,
      float[] weights,
      float[] toFirst) {
    double[] logs = divide(streamFamily, first, second, batch, weights, toFirst);
    float[] single = streamFamily.density(whole).logDensities(batch);
    double more = 0;
    double seen = 0;
    for (int row = 0; row < weights.length; row++) {
      more += weights[row] * (logs[row] - single[row]);
      seen += weights[row];
    }
    return new PredictiveComparison(lead + more, rows + seen);
  }

  /** Sets the first component's part of each weight; returns the log densities under both. */
  static double[] divide(
      StreamFamily streamFamily,
      Statistics first,
      Statistics second,
      Rows batch,
      float[] weights,
      float[] toFirst) {
    float[] one = streamFamily.density(first).logDensities(batch);
    float[] other = streamFamily.density(second).logDensities(batch);
    double total = first.count() + second.count();
    double logFirst = Logs.log(first.count() / total);
    double logSecond = Logs.log(second.count() / total);
    double[] logs = new double[weights.length];
    for (int row = 0; row < logs.length; row++) {
      double a = logFirst + one[row];
      double b = logSecond + other[row];
      double lesser = Logs.exp(-Math.min(50, Math.abs(a - b)));
      logs[row] = Math.max(a, b) + Logs.log(1 + lesser);
      toFirst[row] = (float) (weights[row] * (a > b ? 1 : lesser) / (1 + lesser));
    }
    return logs;
  }

  PredictiveComparison times(double decay) {
    return new PredictiveComparison(lead * decay, rows * decay);
  }
}
