package stickbreak.core.internal.runtime.math;

import java.util.Arrays;

/** Order statistics of rising values. */
public final class Quantiles {
  private Quantiles() {}

  /** The values that are not NaN, rising. */
  public static double[] sortedPresent(double[] values) {
    double[] sorted = values.clone();
    // This puts NaN last.
    Arrays.sort(sorted);
    return Arrays.copyOf(sorted, countAtMost(sorted, Double.POSITIVE_INFINITY));
  }

  /** Interpolated between neighbours, as R and pandas do by default. NaN if there is no value. */
  public static double at(double[] sorted, double share) {
    if (sorted.length == 0) {
      return Double.NaN;
    }
    double place = share * (sorted.length - 1);
    int below = (int) place;
    return place == below
        ? sorted[below]
        : sorted[below] + (place - below) * (sorted[below + 1] - sorted[below]);
  }

  public static int countAtMost(double[] sorted, double bound) {
    int low = 0;
    int high = sorted.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (sorted[middle] <= bound) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
