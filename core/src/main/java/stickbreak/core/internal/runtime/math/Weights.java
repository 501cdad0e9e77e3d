package stickbreak.core.internal.runtime.math;

/** Unnormalised probabilities. */
public final class Weights {
  /** A log term this far below another is under 2⁻⁵⁷ of it, and changes no double. */
  public static final float CUTOFF = 40;

  private Weights() {}

  /** The index below {@code count} at which the running share first reaches {@code uniform}. */
  public static int pick(double[] weights, int count, double uniform) {
    double total = 0;
    for (int index = 0; index < count; index++) {
      total += weights[index];
    }
    double left = uniform * total;
    int last = -1;
    for (int index = 0; index < count; index++) {
      if (weights[index] > 0) {
        last = index;
        left -= weights[index];
        if (left <= 0) {
          break;
        }
      }
    }
    return last;
  }

  /** Turns the first {@code count} logarithms into probabilities; returns the log of their sum. */
  public static double normaliseLogs(double[] logs, int count) {
    double highest = Double.NEGATIVE_INFINITY;
    for (int index = 0; index < count; index++) {
      highest = Math.max(highest, logs[index]);
    }
    double total = 0;
    for (int index = 0; index < count; index++) {
      logs[index] = logs[index] == Double.NEGATIVE_INFINITY ? 0 : Logs.exp(logs[index] - highest);
      total += logs[index];
    }
    for (int index = 0; index < count; index++) {
      logs[index] /= total;
    }
    return highest + Logs.log(total);
  }

  /** The first index of the largest value. */
  public static int largest(double[] values) {
    int best = 0;
    for (int index = 1; index < values.length; index++) {
      if (values[index] > values[best]) {
        best = index;
      }
    }
    return best;
  }
}
