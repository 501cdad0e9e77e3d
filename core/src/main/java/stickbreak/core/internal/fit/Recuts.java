package stickbreak.core.internal.fit;

import java.util.List;
import java.util.stream.IntStream;
import stickbreak.core.internal.family.Family;
import stickbreak.core.internal.family.Posterior;
import stickbreak.core.internal.settings.Settings;
import stickbreak.core.internal.summary.PointEstimate;
import stickbreak.core.internal.tree.Grouping;

/**
 * Checks a cut against those that quarters of the draws give. On a small table the components
 * wander, and one estimate can show a valley by chance.
 */
final class Recuts {
  /** With more rows, draws differ little and a tree is dear. */
  private static final int MOST_ROWS = 3_000;

  private static final int PARTS = 4;

  private Recuts() {}

  /** The grouping, with a coarser cut first if two of the quarters find no more clusters. */
  static Grouping confirm(
      Grouping grouping,
      Family family,
      List<List<Posterior>> draws,
      Prepared prepared,
      Settings settings) {
    if (grouping.clusters() == 1
        || draws.size() < 2 * PARTS
        || prepared.sample().size() > MOST_ROWS) {
      return grouping;
    }
    int[] counts =
        IntStream.range(0, PARTS)
            .parallel()
            .mapToObj(
                part ->
                    draws.subList(part * draws.size() / PARTS, (part + 1) * draws.size() / PARTS))
            .map(some -> PointEstimate.of(family, some, prepared.probe()).posteriors())
            .mapToInt(components -> Grouping.of(components, prepared.sample(), settings).clusters())
            .sorted()
            .toArray();
    return counts[1] < grouping.clusters() ? grouping.preferring(counts[1]) : grouping;
  }
}
