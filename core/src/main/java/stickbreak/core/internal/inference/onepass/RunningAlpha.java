package stickbreak.core.internal.inference.onepass;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.runtime.math.Logs;

/** The concentration, as one pass learns it. */
interface RunningAlpha {
  /** The weight of a new component, where an old one weighs its rows. */
  double after(double rows, int components);

  /** Hears what share of the row that followed these rows opened a component. */
  default void observe(double rows, double opened) {}

  static RunningAlpha of(AllocationRule method, @Nullable Double fixed) {
    if (fixed != null) {
      return (rows, components) -> fixed;
    }
    return method == AllocationRule.ASUGS ? RunningAlpha::adaptive : new Grid();
  }

  /**
   * K / (λ + log n), about the posterior mean under an exponential prior of rate λ = 1
   * (Tsiligkaridis and Forsythe, 2015, §2.1).
   */
  static double adaptive(double rows, int components) {
    return Math.max(1, components) / (1 + Logs.log(Math.max(1, rows)));
  }

  /** A posterior over powers of two, from the same exponential prior. */
  final class Grid implements RunningAlpha {
    private static final int POINTS = 14;
    private static final double LOWEST = 1.0 / 64;

    private final double[] values = new double[POINTS];
    private final double[] chances = new double[POINTS];

    Grid() {
      Arrays.setAll(values, point -> Math.scalb(LOWEST, point));
      // A point stands for an interval as wide as its value.
      Arrays.setAll(chances, point -> values[point] * Logs.exp(-values[point]));
    }

    /** E[α / (α + n)] / E[1 / (α + n)]. */
    @Override
    public double after(double rows, int components) {
      double fresh = 0;
      double old = 0;
      for (int point = 0; point < POINTS; point++) {
        double term = chances[point] / (values[point] + rows);
        fresh += term * values[point];
        old += term;
      }
      return fresh / old;
    }

    @Override
    public void observe(double rows, double opened) {
      double total = 0;
      for (int point = 0; point < POINTS; point++) {
        chances[point] *=
            (opened == 0 ? 1 : Logs.exp(opened * Logs.log(values[point]))) / (values[point] + rows);
        total += chances[point];
      }
      for (int point = 0; point < POINTS; point++) {
        chances[point] /= total;
      }
    }
  }
}
