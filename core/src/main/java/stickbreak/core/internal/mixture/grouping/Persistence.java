package stickbreak.core.internal.mixture.grouping;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;

/**
 * The loss: minus the sum, over the clusters, of share × (1 − share) × score. A cluster scores by
 * its lifetime, which is how far the join that ends it lies above the last one within it, as in the
 * excess of mass of Campello, Moulavi and Sander (2013). Dynamic programming finds the cut of least
 * loss, at any depth in each branch.
 */
final class Persistence {

  private final List<Hierarchy.Node> nodes;
  private final GroupingConstants constants;
  private final int leaves;

  /** By node: whether its smaller half is a tiny group that nothing links to the larger. */
  private final BitSet islands = new BitSet();

  /** By node, without its islands. */
  private final double[] sizes;

  /** By node: the heights at which it is whole, and at which it ends. */
  private final double[] births;

  private final double[] deaths;
  private final double[] gains;

  /**
   * {@code trust} says from 0 to 1 how far the components look like what their family says, as
   * tested in so many columns.
   */
  Persistence(List<Hierarchy.Node> nodes, double trust, int columns, GroupingConstants constants) {
    this.nodes = nodes;
    this.constants = constants;
    leaves = (nodes.size() + 1) / 2;
    sizes = new double[nodes.size()];
    births = new double[nodes.size()];
    deaths = new double[nodes.size()];
    gains = new double[nodes.size()];
    findBirths();
    findDeaths();
    // Beyond two columns the graph's valleys grow shallow, and the test of Gaussians strong.
    double slack = constants.seam() * Math.max(0, 0.4 - 0.8 / columns);
    double[] valleys =
        new InnerValleys(constants, constants.seam() - slack)
            .chances(nodes, sizes, births, deaths, trust);
    // A short life does not count against a group that a sure valley parts from the other half.
    double[] parted = new double[nodes.size()];
    for (int place = leaves; place < nodes.size(); place++) {
      double sure = valleys[place] * valleys[place];
      parted[nodes.get(place).small()] = sure;
      parted[nodes.get(place).large()] = sure;
    }
    for (int place = 0; place < nodes.size(); place++) {
      double share = Math.min(1, sizes[place] / sizes[root()]);
      double life =
          deaths[place] - births[place] - constants.seam() + (place < leaves ? trust * slack : 0);
      double score =
          life > 0
              ? constants.saturation()
                  * StrictMath.tanh(life / constants.saturation())
                  * (1 - valleys[place])
              : life * (1 - parted[place]);
      gains[place] = share * (1 - share) * (score - constants.valleyCost() * valleys[place]);
    }
  }

  private int root() {
    return nodes.size() - 1;
  }

  private void findBirths() {
    double total = nodes.get(root()).size();
    for (int place = 0; place < nodes.size(); place++) {
      Hierarchy.Node node = nodes.get(place);
      if (node.isLeaf()) {
        sizes[place] = node.size();
        births[place] = node.height();
        continue;
      }
      double small = nodes.get(node.small()).size();
      islands.set(
          place,
          small < constants.balance() * constants.balance() * Math.min(node.size(), total / 2)
              && node.height() - births[node.small()] > 2 * constants.seam());
      sizes[place] = sizes[node.large()] + (islands.get(place) ? 0 : sizes[node.small()]);
      births[place] = blend(place, node.height(), births[node.large()]);
    }
  }

  private void findDeaths() {
    deaths[root()] = births[root()];
    for (int place = root(); place >= leaves; place--) {
      Hierarchy.Node node = nodes.get(place);
      deaths[node.small()] = node.height();
      deaths[node.large()] = blend(place, node.height(), deaths[place]);
    }
  }

  /** The first value for a balanced join, and the second for mere growth. */
  private double blend(int join, double balanced, double growth) {
    double weight =
        islands.get(join)
            ? 0
            : Math.min(1, sizes[nodes.get(join).small()] / sizes[join] / constants.balance());
    return weight * balanced + (1 - weight) * growth;
  }

  /** The joins below the cut of least loss, among those that divide more than islands. */
  BitSet bestCut() {

    double[] best = gains.clone();
    BitSet whole = new BitSet();
    for (int place = leaves; place < nodes.size(); place++) {
      Hierarchy.Node node = nodes.get(place);
      double apart = best[node.large()] + (islands.get(place) ? 0 : best[node.small()]);
      whole.set(
          place, !islands.get(place) && sizes[place] != sizes[root()] && gains[place] >= apart);
      best[place] = whole.get(place) ? gains[place] : apart;
    }
    for (int place = root(); place >= leaves; place--) {
      Hierarchy.Node node = nodes.get(place);
      if (whole.get(place)) {
        whole.set(node.large());
        whole.set(node.small(), whole.get(node.small()) || !islands.get(place));
      }
    }
    whole.andNot(islands);
    whole.clear(0, leaves);
    return whole;
  }

  boolean isIsland(int join) {
    return islands.get(join);
  }

  /** The components of all islands. */
  BitSet islanders() {
    return withinIslands().get(0, leaves);
  }

  /** The nodes that are an island or a part of one. */
  BitSet withinIslands() {
    BitSet within = new BitSet();
    for (int place = root(); place >= leaves; place--) {
      within.set(nodes.get(place).small(), within.get(place) || islands.get(place));
      within.set(nodes.get(place).large(), within.get(place));
    }
    return within;
  }

  /** What the loss falls by when the node's halves, which are clusters, become one. */
  double gainOfJoin(int join) {
    return gains[join] - gains[nodes.get(join).small()] - gains[nodes.get(join).large()];
  }

  /** The clusters' mean score under a cut, with islands left out. */
  double meanScore(BitSet below) {
    double gain = 0;
    double weight = 0;
    Deque<Integer> open = new ArrayDeque<>(List.of(root()));
    while (!open.isEmpty()) {
      int place = open.pop();
      if (place < leaves || below.get(place)) {
        gain += gains[place];
        weight += sizes[place] / sizes[root()] * (1 - sizes[place] / sizes[root()]);
      } else {
        open.push(nodes.get(place).large());
        if (!islands.get(place)) {
          open.push(nodes.get(place).small());
        }
      }
    }
    return weight > 0 ? gain / weight : 0;
  }
}
