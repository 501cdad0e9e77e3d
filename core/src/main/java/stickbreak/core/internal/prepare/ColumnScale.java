package stickbreak.core.internal.prepare;

import java.io.Serializable;
import java.util.stream.IntStream;

/**
 * How one column is standardised: (value − centre) / scale.
 *
 * @param scale 0 for a constant column, which the fit leaves out
 * @param jitter the standard deviation, in standard units, of the noise that spreads rounded values
 */
public record ColumnScale(double centre, double scale, double jitter) implements Serializable {
  /** Normal noise this wide, in rounding steps, leaves a comb of ties smooth to within 9%. */
  private static final double JITTER_IN_STEPS = 0.4;

  /** Keeps identical and collinear rows from having no volume. */
  private static final double LEAST_JITTER = 4e-4;

  /** Values count as no further from the middle 98% than that range is wide. */
  private static final double TAIL = 0.01;

  private static final double TIED_SHARE = 0.05;

  /** From the sample's sorted values, and the least and greatest in the table. */
  static ColumnScale of(double[] sorted, double lowest, double highest) {
    double centre = sorted[sorted.length / 2];
    if (lowest == highest) {
      return new ColumnScale(centre, 0, 0);
    }
    double noise =
        JITTER_IN_STEPS * roundingStep(sorted, Math.max(highest - centre, centre - lowest));
    double scale = StrictMath.hypot(spread(sorted), noise);
    if (!(scale > 0 && scale < Double.POSITIVE_INFINITY)) {
      scale = Math.max(Math.abs(lowest), Math.abs(highest));
      noise = 0;
    }
    return new ColumnScale(centre, scale, Math.max(LEAST_JITTER, noise / scale));
  }

  /** The standard deviation, with wild values drawn in. */
  static double spread(double[] sorted) {
    int cut = sorted.length < 10 ? 0 : (int) Math.ceil(TAIL * sorted.length);
    double centre = sorted[sorted.length / 2];
    double low = sorted[cut] - centre;
    double high = sorted[sorted.length - 1 - cut] - centre;
    double width = high - low;
    if (width == 0) {
      return 0;
    }
    double sum = 0;
    double squares = 0;
    for (double value : sorted) {
      double inWidths = Math.max(low - width, Math.min(high + width, value - centre)) / width;
      sum += inWidths;
      squares += inWidths * inWidths;
    }
    return width * Math.sqrt((squares - sum * sum / sorted.length) / sorted.length);
  }

  /** The median gap between distinct values, where ties are common; else 0. */
  private static double roundingStep(double[] sorted, double reach) {
    double[] gaps =
        IntStream.range(1, sorted.length)
            .mapToDouble(i -> sorted[i] - sorted[i - 1])
            .filter(gap -> gap > 0)
            .sorted()
            .toArray();
    if (gaps.length == 0) {
      return reach;
    }
    return gaps.length + 1 > (1 - TIED_SHARE) * sorted.length ? 0 : gaps[(gaps.length - 1) / 2];
  }
}
