package stickbreak.core.internal.mixture.fit;

import java.util.Comparator;
import java.util.List;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.Posterior;
import stickbreak.core.internal.mixture.grouping.Grouping;
import stickbreak.core.internal.mixture.start.Prepared;
import stickbreak.core.internal.mixture.summary.PointEstimate;
import stickbreak.core.internal.runtime.engine.Parallel;
import stickbreak.core.internal.runtime.settings.Settings;

/** A point estimate, and the tree over its components. */
record Grouped(PointEstimate estimate, Grouping grouping) {
  /** With more rows, draws differ little and a tree is dear. */
  private static final int MOST_CHECKED_ROWS = 3_000;

  private static final int PARTS = 4;

  /**
   * That of all draws, unless two of their quarters find fewer clusters. On a small table the
   * components wander, and one estimate can show a valley by chance.
   */
  static Grouped of(
      Family family, List<List<Posterior>> draws, Prepared prepared, Settings settings) {
    int count = draws.size();
    Grouped all =
        of(PointEstimate.of(family, draws, 0, count, prepared.probe()), prepared, settings);
    if (all.clusters() == 1 || count < 2 * PARTS || prepared.sample().size() > MOST_CHECKED_ROWS) {
      return all;
    }
    Grouped secondCoarsest =
        Parallel.map(
                PARTS,
                part ->
                    of(
                        PointEstimate.of(
                            family,
                            draws,
                            part * count / PARTS,
                            (part + 1) * count / PARTS,
                            prepared.probe()),
                        prepared,
                        settings))
            .stream()
            .sorted(Comparator.comparingInt(Grouped::clusters))
            .toList()
            .get(1);
    return secondCoarsest.clusters() < all.clusters() ? secondCoarsest : all;
  }

  private static Grouped of(PointEstimate estimate, Prepared prepared, Settings settings) {
    return new Grouped(estimate, Grouping.of(estimate.posteriors(), prepared.sample(), settings));
  }

  int clusters() {
    return grouping.clusters();
  }
}
