package stickbreak.core.internal.encoding;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Robust scales of one measured column, so that units do not matter and ties make no clusters. */
record ColumnFit(ColumnScale scale, Jitter jitter) {
  /** Normal noise this wide, in rounding steps, leaves a comb of ties smooth to within 9%. */
  private static final double JITTER_IN_STEPS = 0.4;

  /** Values count as no further from the middle 98% than that range is wide. */
  private static final double TAIL = 0.01;

  private static final double TIED_SHARE = 0.05;

  /** An inflated value holds this share of the rows, and this many times those of any other. */
  private static final double INFLATED_SHARE = 0.15;

  private static final int INFLATED_LEAD = 20;

  /** From the sample's sorted values, and the least and greatest in the table, which differ. */
  static ColumnFit of(int column, double[] sorted, double lowest, double highest) {
    OptionalDouble inflated = inflatedValue(sorted);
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
        new Jitter(usual, Math.max(usual, smear / scale)));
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
  private static OptionalDouble inflatedValue(double[] sorted) {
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
            && longest >= INFLATED_LEAD * second
            && others >= 5 * second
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
