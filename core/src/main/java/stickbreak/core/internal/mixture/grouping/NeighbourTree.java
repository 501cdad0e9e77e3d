package stickbreak.core.internal.mixture.grouping;

import java.util.List;
import java.util.stream.Stream;
import stickbreak.core.internal.bayes.family.MeanCovariance;
import stickbreak.core.internal.bayes.family.Valley;
import stickbreak.core.internal.bayes.family.WeightedDensities;
import stickbreak.core.internal.runtime.data.Rows;

/**
 * The default tree, and its cut.
 *
 * <ol>
 *   <li>Groups with no real valley between them are joined, which leaves the {@link FineCut}.
 *   <li>The rest are joined by average linkage on the neighbour graph, and last by closeness.
 *   <li>Where Gaussians plainly misfit the data, a coarser cut is taken if it scores clearly better
 *       and joins only groups that touch.
 * </ol>
 */
final class NeighbourTree {
  private static final double TOUCHING = 0.05;

  private final NeighbourGraph graph;
  private final Agglomeration groups;
  private final FineCut fineCut;

  NeighbourTree(
      List<MeanCovariance> components, WeightedDensities densities, Rows sample, long key) {
    graph = new NeighbourGraph(components, densities, sample);
    groups = new Agglomeration(components);
    fineCut = new FineCut(components, groups, graph, new DipTest(densities, sample, key));
  }

  Grouping build() {
    fineCut.reach();
    int fine = groups.size();
    boolean misfit = fineCut.showsMisfit();
    CutScores scores = new CutScores(graph, groups.groups());
    groups.run(this::touching, scores::joined);
    int chosen = misfit ? scores.choose() : fine;
    groups.run(this::linkage, scores::joined);
    return new Grouping(
        groups.tree(),
        Stream.concat(Stream.of(chosen, fine), scores.peaks().stream()).distinct().toList());
  }

  private double touching(Group first, Group second) {
    return graph.contact(first, second) >= TOUCHING || graph.swallows(first, second)
        ? linkage(first, second)
        : Agglomeration.Affinity.NEVER;
  }

  private double linkage(Group first, Group second) {
    double attraction = graph.attraction(first, second);
    return attraction > 0 ? attraction : -1 / new Valley(first.blob(), second.blob()).closeness();
  }
}
