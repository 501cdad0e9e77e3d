package stickbreak.core.internal.report.html;

import java.util.stream.IntStream;

/**
 * The range of one side of a chart.
 *
 * @param leastStep between ticks: 1 for whole numbers, and infinite where the values mean nothing
 */
public record Axis(String label, double low, double high, double leastStep) {
  /** Covers the values with a margin, even if they are equal. */
  public static Axis over(String label, double least, double most, double leastStep) {
    boolean flat = most - least <= 1e-12 * Math.abs(most);
    double margin = flat ? Math.max(1, 1e-6 * Math.abs(most)) : 0.05 * most - 0.05 * least;
    return new Axis(label, least - margin, most + margin, leastStep);
  }

  /** From 0 at the low end to 1 at the high end. */
  double share(double value) {
    return (value - low) / (high - low);
  }

  public boolean holds(double value) {
    return value >= low && value <= high;
  }

  /** 1, 2 or 5 times a power of ten, which gives at most about this many ticks. */
  public double step(int ticks) {
    double rough = (high - low) / ticks;
    double power = Math.pow(10, Math.floor(Math.log10(rough)));
    double times = rough / power;
    return Math.max(leastStep, power * (times <= 1 ? 1 : times <= 2 ? 2 : times <= 5 ? 5 : 10));
  }

  double[] ticks(int most) {
    double step = step(most);
    double first = Math.ceil(low / step);
    return IntStream.rangeClosed(0, most)
        .mapToDouble(tick -> (first + tick) * step)
        .filter(this::holds)
        .toArray();
  }
}
