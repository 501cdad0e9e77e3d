package stickbreak.core.internal.mixture.grouping;

import java.util.ArrayList;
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

  /** The z-score that rejects Gaussian components. */
  private static final double REJECTION = 2;

  private final List<Hierarchy.Node> nodes;
  private final GroupingConstants constants;
  private final int leaves;
  private final double kurtosis;
  private final boolean uniform;
  private final boolean embedded;
  private final Persistence persistence;

  NeighbourTree(
      List<Posterior> components, LinkedRows sample, long key, GroupingConstants constants) {
    this.constants = constants;
    ComponentPoints points = ComponentPoints.of(components, sample, key);
    leaves = components.size();
    nodes = Hierarchy.of(new ComponentGraph(points, constants));
    kurtosis = Kurtosis.score(components, points, sample.rows(), key);
    uniform =
        points.gaussian()
            && points.points().get(0).length == sample.rows().columns()
            && UniformNoise.fits(components, sample.rows());
    embedded = sample.originals() != null;
    persistence =
        new Persistence(
            nodes,
            Logs.exp(-kurtosis * kurtosis / 2),
            points.gaussian() ? points.points().get(0).length : 1,
            constants);
  }

  Grouping build() {
    BitSet below = persistence.bestCut();
    BitSet withinIslands = persistence.withinIslands();
    int[] dividing =
        joins(
            place ->
                !below.get(place) && !persistence.isIsland(place) && !withinIslands.get(place));
    int[] islands = joins(place -> !below.get(place) && Arrays.binarySearch(dividing, place) < 0);
    int[] order = Indices.concat(Indices.concat(joins(below::get), dividing), islands);
    int divided = leaves - below.cardinality();
    double score = persistence.meanScore(below);
    boolean grouped = showsGroups(score, dividing);
    int chosen = grouped ? divided : 1 + islands.length;
    return new Grouping(
        new Tree(
            Arrays.stream(order).mapToObj(edges()::get).toList(), ranked(order, chosen, divided)),
        score,
        grouped
            ? score >= constants.clearScore() || (!embedded && Math.abs(kurtosis) < REJECTION)
            : islands.length > 0,
        persistence.islanders());
  }

  /** By node. Islands join last, so no other edge may end on one: it ends on that one's shore. */
  private List<Tree.Join> edges() {
    int[] shores = Indices.all(leaves);
    List<Tree.Join> edges = new ArrayList<>();
    for (int place = 0; place < nodes.size(); place++) {
      Hierarchy.Node node = nodes.get(place);
      Tree.Join edge = new Tree.Join(shores[node.edge().first()], shores[node.edge().second()]);
      edges.add(edge);
      if (persistence.isIsland(place)) {
        List<Integer> island = leavesOf(node.small()).boxed().toList();
        island.forEach(
            k -> shores[k] = island.contains(edge.first()) ? edge.second() : edge.first());
      }
    }
    return edges;
  }

  private IntStream leavesOf(int place) {
    Hierarchy.Node node = nodes.get(place);
    return node.isLeaf()
        ? IntStream.of(place)
        : IntStream.of(node.small(), node.large()).flatMap(this::leavesOf);
  }

  /** Any embedding has clumps that stand apart, so there the graph alone must not deny them. */
  private boolean showsGroups(double score, int[] dividing) {
    if (uniform) {
      return score >= 2 * constants.clearScore();
    }
    return score >= constants.clearScore()
        || (embedded ? score > -constants.clearScore() : standApart(dividing));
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
        && nodes.get(nodes.size() - 1).rows() >= 3.0 * constants.neighbours() * leaves
        && separation > constants.leastSeparation() * rows;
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
