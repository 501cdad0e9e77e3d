package stickbreak.core.internal.inference.variational;

import java.util.List;
import java.util.Optional;
import stickbreak.core.internal.bayes.family.EllipticalPosterior;
import stickbreak.core.internal.bayes.family.MeanCovariance;
import stickbreak.core.internal.bayes.family.PriorFit;
import stickbreak.core.internal.bayes.family.Statistics;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Rng;

/**
 * Refits a sample whose components span several clusters, under priors that keep all components
 * near one size. The choice is by the ELBO less the entropy (ICL), which rewards components that
 * keep apart.
 */
final class TiedRefit {
  private static final double MANY_SPANNING = 0.01;

  /** The prior weighs as much as this share of an average component's rows. */
  private static final double TIE = 0.7;

  /** Multiples of the pooled covariance to try. */
  private static final double[] WIDTHS = {0.5, 0.7, 1};

  /** In nats for each row. Components that differ by more cannot share a size. */
  private static final double MOST_DIVERSITY = 1.5;

  /** A refit that needs many more components is only tiling long tails. */
  private static final double MOST_GROWTH = 1.15;

  private TiedRefit() {}

  /** {@code scale} is how many rows of the table each sample row stands for. */
  static Mode apply(
      CoordinateAscent.Optimum free, Rows rows, Background background, double scale, Rng rng) {
    VariationalState best = free.mixture();
    Mode mode = Mode.of(free.prior(), best, scale);
    List<EllipticalPosterior> gaussians =
        EllipticalPosterior.all(best.components()).orElse(List.of());
    if (gaussians.isEmpty()
        || SpanningComponents.share(gaussians) < MANY_SPANNING
        || MeanCovariance.diversity(gaussians.stream().map(MeanCovariance::of).toList())
            > MOST_DIVERSITY) {
      return mode;
    }
    List<Statistics> found = best.statistics();
    double tie = TIE * rows.size() / found.size();
    KMeansCells cells =
        KMeansCells.of(WeightedRows.whole(rows, rows, background), 2 * found.size(), rng);
    for (double width : WIDTHS) {
      Optional<PriorFit> tied = free.prior().tied(found, width, tie);
      if (tied.isPresent()) {
        VariationalState refitted =
            CoordinateAscent.from(
                    cells.subset(), tied.get(), cells.statistics(tied.get().family()), rng)
                .mixture();
        if (refitted.size() <= MOST_GROWTH * found.size()
            && score(refitted, rows) > score(best, rows)) {
          best = refitted;
          mode =
              Mode.of(free.prior().tied(found, width, tie * scale).orElseThrow(), refitted, scale);
        }
      }
    }
    return mode;
  }

  /**
   * The ICL. A row in a spanning component could be in either cluster, which costs one more bit.
   */
  private static double score(VariationalState state, Rows rows) {
    double spanning =
        EllipticalPosterior.all(state.components()).map(SpanningComponents::share).orElse(0.0);
    return state.elbo() - state.entropy() - Logs.log(2) * spanning * rows.size();
  }
}
