package stickbreak.core.internal.mixture.grouping;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import stickbreak.core.internal.runtime.math.Logs;

/** Scores ever coarser cuts, and picks one for data that Gaussians misfit. */
final class CutScores {
  /** The silhouette alone is too fond of few clusters, so finer cuts get this bonus for log K. */
  private static final double BONUS = 0.1;

  private static final double CLEARLY_BETTER = 0.05;

  /** Kaufman and Rousseeuw's mark of a reasonable structure. */
  private static final double GOOD_SILHOUETTE = 0.5;

  private static final double UNBROKEN = 1;
  private static final double NECK = 0.5;
  private static final double GAP = 0.15;

  /**
   * One cut.
   *
   * @param unbroken whether all joins of sizeable groups that lead to it ran through unbroken rows
   * @param lumped whether one group holds most of the rows, or large groups were joined across a
   *     gap; both flatter the silhouette
   * @param neck whether its last join crossed a neck between two large groups
   */
  private record Cut(
      int groups, double silhouette, boolean unbroken, boolean lumped, boolean neck) {
    double score() {
      return silhouette + BONUS * Logs.log(groups);
    }
  }

  private final NeighbourGraph graph;
  private final Silhouette silhouette;
  private final List<Cut> cuts = new ArrayList<>();
  private boolean unbroken = true;
  private boolean crossedGap;

  CutScores(NeighbourGraph graph, List<Group> finest) {
    this.graph = graph;
    silhouette = new Silhouette(graph);
    cuts.add(new Cut(finest.size(), silhouette.of(finest).orElse(0), true, false, false));
  }

  void joined(Group first, Group second, List<Group> groups) {
    double share = Math.min(first.size(), second.size()) / Group.meanSize(groups);
    double contact = graph.contact(first, second);
    unbroken &= contact >= UNBROKEN || share < 0.1;
    double largest =
        groups.stream().mapToDouble(Group::size).max().orElseThrow() / Group.meanSize(groups);
    crossedGap |= contact < GAP && share > 0.7;
    boolean lumped = crossedGap || largest > 0.45 * groups.size() + 0.7;
    silhouette
        .of(groups)
        .ifPresent(
            value ->
                cuts.add(
                    new Cut(
                        groups.size(), value, unbroken, lumped, contact < NECK && share > 0.5)));
  }

  /**
   * The best cut so far. One that joins across valleys must be good in itself and clearly better
   * than the finest, or, if it crosses a neck, than the cut before.
   */
  int choose() {
    int best = 0;
    for (int index = 1; index < cuts.size(); index++) {
      Cut cut = cuts.get(index);
      boolean sound =
          cut.unbroken
              || (!cut.lumped
                  && cut.silhouette >= GOOD_SILHOUETTE
                  && cut.groups <= cuts.get(0).groups - FineCut.SEVERAL);
      if (sound
          && cut.score()
              > cuts.get(best).score()
                  + (!cut.unbroken && (best == 0 || cut.neck) ? CLEARLY_BETTER : 0)) {
        best = index;
      }
    }
    return cuts.get(best).groups;
  }

  /** The cuts that score at least as well as those beside them, the best first. */
  List<Integer> peaks() {
    return IntStream.range(0, cuts.size())
        .filter(
            index ->
                cuts.subList(Math.max(0, index - 1), Math.min(cuts.size(), index + 2)).stream()
                    .allMatch(near -> near.score() <= cuts.get(index).score()))
        .mapToObj(cuts::get)
        .sorted(Comparator.comparingDouble(cut -> -cut.score()))
        .map(Cut::groups)
        .toList();
  }
}
