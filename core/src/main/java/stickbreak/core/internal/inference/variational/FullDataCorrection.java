package stickbreak.core.internal.inference.variational;

import java.util.List;
import stickbreak.core.internal.bayes.family.PriorFit;
import stickbreak.core.internal.bayes.family.Statistics;
import stickbreak.core.internal.runtime.engine.Engine;

/** Lets the whole table correct what a sample showed: shards return their worst-fitted rows. */
public final class FullDataCorrection {
  private static final int MOST_PASSES = 3;
  private static final int MOST_MISFITS = 1_000;

  /**
   * A prior that ties covariances gives each outlier a component of its own. With more outliers
   * than this, the prior is loosened so that one wide component can hold them.
   */
  private static final double MANY_OUTLIERS = 30;

  private static final int PRIOR_STEPS = 3;

  private FullDataCorrection() {}

  public static Mode apply(
      Mode found, Background background, Sketch sketch, Engine engine, long rows) {

    Mode mode = found;
    for (int pass = 1; ; pass++) {
      WorstFitted misfits = misfits(mode, background, engine, rows);
      List<Statistics> born =
          pass < MOST_PASSES ? Births.among(mode, misfits.rows(), sketch) : List.of();
      if (born.isEmpty()) {
        return misfits.outliers().count() < MANY_OUTLIERS
            ? mode
            : loosened(mode, misfits.outliers());
      }
      mode = mode.with(born);
    }
  }

  static WorstFitted misfits(Mode mode, Background background, Engine engine, long rows) {
    int most = (int) Math.max(1, Math.min(MOST_MISFITS, rows / 10));
    return engine.read(
        new WorstFitted.Finder(mode.prior().family(), mode.densities(background, rows), most));
  }

  private static Mode loosened(Mode mode, Statistics outliers) {
    PriorFit prior = mode.prior();
    for (int step = 0; step < PRIOR_STEPS; step++) {
      prior = prior.improve(mode.with(List.of(outliers)).components());
    }
    return new Mode(prior, mode.components());
  }
}
