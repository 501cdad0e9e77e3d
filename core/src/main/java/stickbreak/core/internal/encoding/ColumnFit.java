package stickbreak.core.internal.encoding;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stickbreak.core.internal.runtime.math.Logs;

/**
 * Robust scales of one measured column, so that units do not matter and ties make no clusters.
 *
 * @param blur the noise, in standard units, that hides its steps; 0 if it has none
 * @param inflated whether very many rows have the value at its centre
 */
record ColumnFit(ColumnScale scale, Jitter jitter, double blur, boolean inflated) {
  /** Normal noise this wide, in rounding steps, leaves a comb of ties smooth to within 9%. */
  private static final double JITTER_IN_STEPS = 0.4;

  /** Values count as no further from the middle 98% than that range is wide. */
  private static final double TAIL = 0.01;

  private static final double TIED_SHARE = 0.05;

  /** An inflated value holds this share of the rows, and this many times those of any other. */
  private static final double INFLATED_SHARE = 0.15;

  private static final int INFLATED_LEAD = 20;

  /** The lead that is enough where a column may be warped, and has more values than a code. */
  private static final int LEAD_AMONG_MANY = 4;

  /** A column with no more values than this is a flag or a code. */
  private static final int MOST_CODES = 8;

  /** A cyclic column's ring is blurred by at least this share of its radius. */
  private static final double RING_NOISE = 0.1;

  ColumnFit(ColumnScale scale, Jitter jitter) {
    this(scale, jitter, 0, false);
  }

  /** With this share of the noise that hides its steps. */
  ColumnFit blurred(double share) {
    double usual = Math.max(jitter.usual(), share * blur);
    ColumnScale noisy = scale.withJitter(usual);
    return new ColumnFit(
        noisy, new Jitter(usual, Math.max(usual, jitter.ofCentre()), noisy), blur, inflated);
  }

  /** The cosine and the sine, on one scale. */
  static List<ColumnFit> ofCycle(int column, double[] sorted, double period) {
    double noise =
        Math.max(RING_NOISE, JITTER_IN_STEPS * 2 * Math.PI * roundingStep(sorted, 0) / period);
    double scale = Math.sqrt(0.5);
    return Stream.of(new Wave(period, false), new Wave(period, true))
        .map(
            wave ->
                new ColumnFit(
                    new ColumnScale(
                        column,
                        0,
                        scale,
                        noise / scale,
                        Logs.log(scale) - wave.logFactor(noise),
                        null,
                        wave),
                    new Jitter(noise / scale, noise / scale)))
        .toList();
  }

  /** With its common value left as sharp as any other. */
  ColumnFit unblended() {
    return new ColumnFit(scale, new Jitter(jitter.usual(), jitter.usual(), scale), blur, inflated);
  }

  /**
   * As {@link #of}, after a warp if the column is skewed. {@code gap} lets that set a common value
   * apart.
   */
  static ColumnFit warped(int column, double[] sorted, double lowest, double highest, boolean gap) {
    OptionalDouble inflated =
        inflatedValue(sorted, isCode(sorted) ? INFLATED_LEAD : LEAD_AMONG_MANY);
    double common = inflated.orElse(Double.NaN);
    double[] others = Arrays.stream(sorted).filter(value -> value != common).toArray();
    Warp warp = WarpChoice.of(others, common, gap, JITTER_IN_STEPS * roundingStep(others, 0));
    if (warp == null) {
      return of(column, sorted, inflated, lowest, highest);
    }
    ColumnFit fit =
        of(
            column,
            Arrays.stream(sorted).map(warp::apply).toArray(),
            inflated.stream().map(warp::apply).findFirst(),
            warp.apply(lowest),
            warp.apply(highest));
    ColumnScale scale = fit.scale.after(warp);
    return new ColumnFit(
        scale,
        new Jitter(fit.jitter.usual(), fit.jitter.ofCentre(), scale),
        fit.blur,
        fit.inflated);
  }

  /** From the sample's sorted values, and the least and greatest in the table, which differ. */
  static ColumnFit of(int column, double[] sorted, double lowest, double highest) {
    return of(column, sorted, inflatedValue(sorted, INFLATED_LEAD), lowest, highest);
  }

  private static ColumnFit of(
      int column, double[] sorted, OptionalDouble inflated, double lowest, double highest) {
    double centre = inflated.orElse(sorted[sorted.length / 2]);
    double[] others =
        inflated.isEmpty()
            ? sorted
            : Arrays.stream(sorted).filter(value -> value != centre).toArray();
    double noise =
        JITTER_IN_STEPS * roundingStep(others, Math.max(highest - centre, centre - lowest));
    double smear = inflated.isEmpty() ? noise : Math.max(noise, smear(others, centre));
    double scale = StrictMath.hypot(spread(sorted), smear);
    if (!(scale > 0 && scale < Double.POSITIVE_INFINITY)) {
      scale = Math.max(Math.abs(lowest), Math.abs(highest));
      noise = 0;
      smear = 0;
    }
    double usual = Math.max(Jitter.LEAST, noise / scale);
    return new ColumnFit(
        new ColumnScale(column, centre, scale, usual),
        new Jitter(usual, Math.max(usual, smear / scale)),
        inflated.isPresent()
            ? reachOfMost(others, centre) / scale / 2
            : isCode(sorted) ? 2 * usual : 0,
        inflated.isPresent());
  }

  private static boolean isCode(double[] sorted) {
    return sorted.length > 3 * MOST_CODES
        && Arrays.stream(sorted).distinct().limit(MOST_CODES + 1).count() <= MOST_CODES;
  }

  /** How far from the common value nine in ten of the others lie. */
  private static double reachOfMost(double[] others, double centre) {
    return Arrays.stream(others)
        .map(value -> Math.abs(value - centre))
        .sorted()
        .toArray()[others.length * 9 / 10];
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

  /** The one value that is far more common than all others, where there are enough of those. */
  private static OptionalDouble inflatedValue(double[] sorted, int lead) {
    int longest = 0;
    int second = 0;
    double value = 0;
    for (int from = 0, to = 1; to <= sorted.length; to++) {
      if (to == sorted.length || sorted[to] != sorted[from]) {
        second = Math.max(second, Math.min(longest, to - from));
        value = to - from > longest ? sorted[from] : value;
        longest = Math.max(longest, to - from);
        from = to;
      }
    }
    int others = sorted.length - longest;
    return longest >= INFLATED_SHARE * sorted.length
            && longest >= lead * second
            && 4 * others >= lead * second
            && others > 0
        ? OptionalDouble.of(value)
        : OptionalDouble.empty();
  }

  /** Wide enough to blend into the values that run up to it, but not to cross a gap. */
  private static double smear(double[] others, double centre) {
    double[] distances =
        Arrays.stream(others).map(value -> Math.abs(value - centre)).sorted().toArray();
    double nearest = distances[distances.length / 20];
    double run = distances[distances.length / 4] - nearest;
    return nearest > 2 * run ? Math.min(2.5 * run, nearest / 4) : 2.5 * run;
  }
}
