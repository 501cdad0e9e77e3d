package stickbreak.core.internal.fit;

import stickbreak.core.internal.sampler.Target;
import stickbreak.core.internal.settings.Settings;

/**
 * How many rounds to run. It follows from sizes and never from a clock, so that runs repeat.
 *
 * @param stopsEarly whether to stop once the diagnostics are met
 */
record Budget(int burnIn, int rounds, boolean stopsEarly) {
  /** In units of about one row of one column in one round. */
  private static final double WORK = 4e7;

  private static final int LEAST_ROUNDS = 20;
  private static final int MOST_ROUNDS = 1_000;

  /** Tables with no more rows than this may run as many rounds. */
  private static final int SMALL_TABLE = 2_000;

  private static final int LEAST_BURN_IN = 10;

  static Budget of(Settings settings, Target target, int components) {
    double round =
        target.rows() * (1 + target.family().columns() / 4.0) + target.algebra(components) / 50;
    int rounds =
        (int)
            Math.max(
                LEAST_ROUNDS,
                Math.min(
                    target.rows() <= SMALL_TABLE ? SMALL_TABLE : MOST_ROUNDS,
                    WORK / (round * Samplers.cost(settings))));
    return new Budget(
        settings.find(Settings.BURN_IN).orElse(Math.max(LEAST_BURN_IN, rounds / 10)),
        settings.find(Settings.ROUNDS).orElse(rounds),
        settings.find(Settings.ROUNDS).isEmpty());
  }
}
