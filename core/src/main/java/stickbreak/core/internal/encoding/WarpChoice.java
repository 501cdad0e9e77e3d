package stickbreak.core.internal.encoding;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.runtime.math.Logs;

/**
 * Chooses the warp of a skewed column, or none. It takes the one under which a few Gaussians fit
 * the column best, so it judges the shape within humps and leaves a column with two alone. The rule
 * is our own.
 */
final class WarpChoice {
  private static final int LEAST_VALUES = 30;
  private static final int LEAST_DISTINCT = 12;

  /** The long tail reaches this many times as far from the median as the short one. */
  private static final double LEAST_SKEW = 2;

  /** It also reaches this many interquartile ranges, which a bounded scale does not. */
  private static final double LEAST_TAIL = 3;

  private static final double TAIL = 0.025;

  /**
   * Nats for each row that a warp must gain, beside Schwarz's penalty for its end, origin and
   * width.
   */
  private static final double LEAST_GAIN = 0.03;

  /** Widths are the median's distance from the origin, times these powers of 2. */
  private static final int WIDEST = 1;

  private static final int NARROWEST = -8;

  private WarpChoice() {}

  /**
   * From a column's sorted values.
   *
   * @param common a value that very many rows share, and that {@code sorted} leaves out; or NaN
   * @param gap whether a warp is to set that value apart from the others
   */
  static @Nullable Warp of(double[] sorted, double common, boolean gap, double rounding) {
    if (sorted.length < LEAST_VALUES
        || Arrays.stream(sorted).distinct().limit(LEAST_DISTINCT).count() < LEAST_DISTINCT) {
      return null;
    }
    double median = at(sorted, 0.5);
    double below = median - at(sorted, TAIL);
    double above = at(sorted, 1 - TAIL) - median;
    if (Math.max(above, below) <= LEAST_SKEW * Math.min(above, below)) {
      return null;
    }
    boolean rises = above > below;
    if (Math.abs(at(sorted, rises ? 1 - TAIL / 5 : TAIL / 5) - median)
        < LEAST_TAIL * (at(sorted, 0.75) - at(sorted, 0.25))) {
      return null;
    }
    // A few wild values beyond the short end must not move the origin.
    double end = at(sorted, rises ? TAIL / 5 : 1 - TAIL / 5);
    boolean fromCommon = rises ? common <= end : common >= end;
    double origin = fromCommon ? common : end;
    double reach = Math.max(Math.abs(median - origin), rounding);
    // A narrower warp would open a gap after the common value, or between rounded ones.
    double least =
        Math.max(rounding, fromCommon ? Math.abs(at(sorted, rises ? 0.1 : 0.9) - origin) : 0);
    BinnedMixture bins = BinnedMixture.of(sorted);
    double best =
        bins.fit(value -> value) + LEAST_GAIN + 1.5 * Logs.log(sorted.length) / sorted.length;
    Warp chosen = null;
    for (double width :
        DoubleStream.iterate(Math.scalb(reach, WIDEST), wider -> wider / 2)
            .limit(WIDEST - NARROWEST + 1)
            .map(each -> Math.max(each, least))
            .filter(each -> each > 0 && Double.isFinite(each))
            .distinct()
            .toArray()) {
      Warp warp = new Warp(origin, width, rounding);
      double fit = bins.fit(warp::apply);
      // Units change the last digits, which must not change the choice.
      if (fit > best + 1e-6) {
        best = fit;
        chosen = warp;
      }
    }
    return chosen != null && gap && fromCommon
        ? new Warp(origin, Math.max(rounding, Math.scalb(reach, NARROWEST)), rounding)
        : chosen;
  }

  private static double at(double[] sorted, double share) {
    return sorted[(int) Math.round(share * (sorted.length - 1))];
  }
}
