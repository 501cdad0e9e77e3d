package stickbreak.core.internal.mixture.fit;

import java.util.stream.IntStream;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.product.ProductFamily;
import stickbreak.core.internal.inference.mcmc.Draw;
import stickbreak.core.internal.inference.mcmc.Target;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.settings.Settings;

/**
 * How many rounds to run. It follows from sizes and never from a clock, so that runs repeat.
 *
 * @param rounds the most to keep
 * @param stopsEarly whether to stop once the diagnostics are met or the work is spent
 */
record RoundBudget(
    Target target, Shape shape, double samplerCost, int burnIn, int rounds, boolean stopsEarly) {
  static final int LEAST_ROUNDS = 20;

  /** In units of about one row of one column in one round. */
  private static final double WORK = 4e7;

  private static final int MOST_ROUNDS = 1_000;

  /** Tables with no more rows than this may run as many rounds. */
  private static final int SMALL_TABLE = 2_000;

  private static final int LEAST_BURN_IN = 10;

  /**
   * What a row costs beyond its Gaussian cells.
   *
   * @param scalarSteps those that each component takes for it outside the kernel
   */
  record Shape(int gaussianColumns, double scalarSteps) {
    static Shape of(Family family, Rows sample) {
      int gaussian =
          family instanceof ProductFamily product
              ? product.columns() - product.cells().size()
              : family.columns();
      long incomplete =
          IntStream.range(0, sample.size()).filter(row -> sample.missing().size(row) > 0).count();
      return new Shape(
          gaussian,
          family.columns()
              - gaussian
              + (sample.words().keys().length + 10.0 * gaussian * (double) incomplete)
                  / sample.size());
    }
  }

  static RoundBudget of(
      Settings settings, double cost, Target target, Rows sample, int components) {
    Shape shape = Shape.of(target.family(), sample);

    double affordable = WORK / (cost * work(target, shape, components, 0));
    int rounds =
        (int)
            Math.max(
                LEAST_ROUNDS,
                Math.min(target.rows() <= SMALL_TABLE ? SMALL_TABLE : MOST_ROUNDS, affordable));
    return new RoundBudget(
        target,
        shape,
        cost,
        settings
            .find(Settings.BURN_IN)
            .orElse(Math.max(LEAST_BURN_IN, Math.min(MOST_ROUNDS, rounds) / 10)),
        settings.find(Settings.ROUNDS).orElse(rounds),
        settings.find(Settings.ROUNDS).isEmpty());
  }

  RoundBudget withRounds(int discarded, int kept) {
    return new RoundBudget(target, shape, samplerCost, discarded, kept, stopsEarly);
  }

  /**
   * The share of the budget that a round used. It leaves room for the components that chains add.
   */
  double spentOn(Draw draw) {
    long tiny = draw.components().stream().filter(component -> component.count() < 5).count();
    return samplerCost * work(target, shape, draw.components().size(), tiny) / (2 * WORK);
  }

  /** Tiny components are mostly collapsed, and no tile can skip those. */
  private static double work(Target target, Shape shape, int components, long tiny) {
    double columns = shape.gaussianColumns;
    return target.rows()
            * (1
                + columns / 4
                + tiny * columns * columns / 200
                + (components + 5.0 * tiny) * shape.scalarSteps / 30)
        + target.algebra(components) / 50;
  }
}
