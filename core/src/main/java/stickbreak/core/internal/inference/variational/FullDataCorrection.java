package stickbreak.core.internal.inference.variational;

import java.util.List;
import java.util.stream.IntStream;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.PriorFit;
import stickbreak.core.internal.bayes.family.Statistics;
import stickbreak.core.internal.bayes.family.WeightedDensities;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.engine.Engine;
import stickbreak.core.internal.runtime.engine.Pass;
import stickbreak.core.internal.runtime.math.Buckets;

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
      Mode found, Background background, Sketch sketch, Rows sample, Engine engine, long rows) {
    Mode mode = isThin(found, sample, rows) ? recounted(found, background, engine, rows) : found;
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

  /** A few rows, scaled up to many, claim a covariance that they cannot show. */
  private static boolean isThin(Mode mode, Rows sample, long rows) {
    return rows > 2L * sample.size()
        && sample.size() < 2L * sample.columns() * mode.components().size();
  }

  private static Mode recounted(Mode mode, Background background, Engine engine, long rows) {
    List<Statistics> counted =
        engine.read(new Recount(mode.prior().family(), mode.densities(background, rows))).stream()
            .filter(component -> component.count() > 0)
            .toList();
    return counted.isEmpty() ? mode : new Mode(mode.prior().improve(counted), counted);
  }

  /** The statistics of each component's rows. The mixture's last density is the background. */
  private record Recount(Family family, WeightedDensities mixture)
      implements Pass<Rows, List<Statistics>> {
    @Override
    public List<Statistics> apply(Rows rows) {
      Buckets members = Buckets.of(mixture.likeliest(rows), mixture.size());
      return IntStream.range(0, mixture.size() - 1)
          .mapToObj(k -> family.of(rows, members.of(k), null))
          .toList();
    }

    @Override
    public List<Statistics> combine(List<Statistics> earlier, List<Statistics> later) {
      return IntStream.range(0, earlier.size())
          .mapToObj(k -> earlier.get(k).plus(later.get(k)))
          .toList();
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
