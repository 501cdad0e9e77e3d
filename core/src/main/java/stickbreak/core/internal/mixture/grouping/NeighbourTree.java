package stickbreak.core.internal.mixture.grouping;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import stickbreak.core.internal.bayes.family.Posterior;
import stickbreak.core.internal.mixture.model.Tree;
import stickbreak.core.internal.runtime.math.Indices;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Vectors;

/**
 * The default grouping, which is approximate and our own. Sample rows link to their nearest
 * neighbours, and the links between components are their affinity ({@link ComponentGraph}). Average
 * linkage builds a tree ({@link Hierarchy}). The cut takes the groups that last longest in it
 * ({@link Persistence}), unless the rows are one blob or one flat shape.
 */
final class NeighbourTree {
  /** Clusters with this mean score need no other evidence. */
  private static final double CLEAR_SCORE = 0.6;

  /** Pieces of one blob lie closer, in their summed deviations. Its halves lie 1.3 apart. */
  static final double LEAST_SEPARATION = 1.2;

  /** The z-score that rejects Gaussian components. */
  private static final double REJECTION = 2;

  private final List<Hierarchy.Node> nodes;
  private final int leaves;
  private final double kurtosis;
  private final boolean uniform;
  private final boolean embedded;
  private final Persistence persistence;

  NeighbourTree(List<Posterior> components, LinkedRows sample, long key) {
    ComponentPoints points = ComponentPoints.of(components, sample, key);
    leaves = components.size();
    nodes = Hierarchy.of(new ComponentGraph(points));
    kurtosis = Kurtosis.score(components, points, sample.rows(), key);
    uniform = points.gaussian() && UniformNoise.fits(components, sample.rows());
    embedded = sample.originals() != null;
    persistence = new Persistence(nodes, Logs.exp(-kurtosis * kurtosis / 2));
  }

  Grouping build() {
    BitSet below = persistence.bestCut();
    BitSet islanders = persistence.islanders();
    int[] dividing =
        joins(
            place ->
                !below.get(place)
                    && !persistence.isIsland(place)
                    && !islanders.get(nodes.get(place).edge().first()));
    int[] islands = joins(place -> !below.get(place) && Arrays.binarySearch(dividing, place) < 0);
    int[] order = Indices.concat(Indices.concat(joins(below::get), dividing), islands);
    int divided = leaves - below.cardinality();
    double score = persistence.meanScore(below);
    boolean grouped = showsGroups(score, dividing);
    int chosen = grouped ? divided : 1 + islands.length;
    return new Grouping(
        new Tree(
            Arrays.stream(order).mapToObj(place -> nodes.get(place).edge()).toList(),
            ranked(order, chosen, divided)),
        score,
        grouped
            ? score >= CLEAR_SCORE || (!embedded && Math.abs(kurtosis) < REJECTION)
            : islands.length > 0,
        islanders);
  }

  /** Any embedding has clumps that stand apart, so there the graph alone must not deny them. */
  private boolean showsGroups(double score, int[] dividing) {
    if (uniform) {
      return score >= 2 * CLEAR_SCORE;
    }
    return score >= CLEAR_SCORE || (embedded ? score > -CLEAR_SCORE : standApart(dividing));
  }

  private int[] joins(IntPredicate test) {
    return IntStream.range(leaves, nodes.size()).filter(test).toArray();
  }

  /**
   * Where the graph shows no clear gaps, the components are believed if they are no tiles, have
   * enough rows to show that, and make groups that stand apart.
   */
  private boolean standApart(int[] dividing) {
    double rows = 0;
    double separation = 0;
    for (int place : dividing) {
      Hierarchy.Node small = nodes.get(nodes.get(place).small());
      rows += small.size();
      separation += small.size() * Hierarchy.separation(nodes, nodes.get(place));
    }
    return kurtosis > -REJECTION
        && nodes.get(nodes.size() - 1).rows() >= 3.0 * ComponentGraph.NEIGHBOURS * leaves
        && separation > LEAST_SEPARATION * rows;
  }

  /** The numbers of clusters: the chosen one, the best division, and the rest by rising loss. */
  private List<Integer> ranked(int[] order, int chosen, int divided) {
    double[] losses = new double[leaves + 1];
    for (int done = 0; done < order.length; done++) {
      losses[leaves - done - 1] =
          losses[leaves - done]
              - (persistence.isIsland(order[done]) ? 0 : persistence.gainOfJoin(order[done]));
    }
    return IntStream.concat(
            IntStream.of(chosen, divided),
            Arrays.stream(Vectors.order(leaves, at -> losses[at + 1])).map(at -> at + 1))
        .distinct()
        .boxed()
        .toList();
  }
}
