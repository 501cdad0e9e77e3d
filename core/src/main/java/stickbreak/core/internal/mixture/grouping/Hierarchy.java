package stickbreak.core.internal.mixture.grouping;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.TreeMap;
import stickbreak.core.internal.bayes.family.MeanCovariance;
import stickbreak.core.internal.bayes.family.Valley;
import stickbreak.core.internal.mixture.model.Tree;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Vectors;

/**
 * The linkage: average linkage on the graph, after Bonald, Charpentier, Galland and Hollocou's
 * Paris (2018). It joins the two groups with the highest conductance out of the smaller, for each
 * row of the larger. Groups that no link joins follow, by their nearest centres.
 */
final class Hierarchy {
  /**
   * A component, or the join of two earlier nodes.
   *
   * @param small the place of the smaller half; −1 for a component, as is {@code large}
   * @param rows in the sample
   * @param height log(rows / conductance) of the smaller half, or of half a component
   * @param edge the most strongly linked components of the two halves
   */
  record Node(
      int small,
      int large,
      MeanCovariance shape,
      double rows,
      double volume,
      double height,
      Tree.Join edge) {
    boolean isLeaf() {
      return small < 0;
    }

    double size() {
      return shape.count();
    }
  }

  /** The links between two groups. Where there are none, {@code strongest} is −distance². */
  private record Contact(double weight, double strongest, Tree.Join edge) {
    Contact plus(Contact other) {
      Contact stronger = other.strongest > strongest ? other : this;
      return new Contact(weight + other.weight, stronger.strongest, stronger.edge);
    }
  }

  private record Candidate(int small, int large, double affinity) {}

  private final ComponentGraph graph;
  private final List<Node> nodes = new ArrayList<>();

  /** By node, and then by the other node. That of a joined node is emptied. */
  private final List<Map<Integer, Contact>> contacts = new ArrayList<>();

  private final PriorityQueue<Candidate> queue =
      new PriorityQueue<>(
          Comparator.<Candidate>comparingDouble(pair -> -pair.affinity)
              .thenComparingInt(Candidate::small)
              .thenComparingInt(Candidate::large));

  private Hierarchy(ComponentGraph graph) {
    this.graph = graph;
  }

  /** The components, and then the joins in their order. */
  static List<Node> of(ComponentGraph graph) {
    return new Hierarchy(graph).build();
  }

  /** How far the halves of a join lie apart as Gaussians, in their summed standard deviations. */
  static double separation(List<Node> nodes, Node join) {
    Node small = nodes.get(join.small());
    double gap = 1 / new Valley(small.shape(), nodes.get(join.large()).shape()).closeness();
    // The mean of a few rows in many columns lies this far out by chance.
    return Math.sqrt(Math.max(0, gap * gap - small.shape().columns() / small.size()));
  }

  private List<Node> build() {
    for (int k = 0; k < graph.size(); k++) {
      double conductance =
          graph.conductance(graph.severed(k), graph.volume(k) / 2, graph.rows(k) / 2.0, 1);
      nodes.add(
          new Node(
              -1,
              -1,
              graph.shape(k),
              graph.rows(k),
              graph.volume(k),
              Logs.log(graph.shape(k).count() / 2 / conductance),
              new Tree.Join(k, k)));
      contacts.add(new TreeMap<>());
    }
    connectNearestCentres();
    for (int k = 0; k < graph.size(); k++) {
      for (Map.Entry<Integer, Double> link : graph.links(k).entrySet()) {
        if (link.getKey() < k && link.getValue() > 0) {
          connect(
              link.getKey(),
              k,
              new Contact(link.getValue(), link.getValue(), new Tree.Join(link.getKey(), k)));
        }
      }
      offer(k);
    }
    while (!queue.isEmpty()) {
      Candidate best = queue.remove();
      Contact contact = contacts.get(best.small).get(best.large);
      if (contact != null) {
        join(best.small, best.large, contact);
      }
    }
    return nodes;
  }

  /** Prim's spanning tree over the centres, which leaves no group without a partner. */
  private void connectNearestCentres() {
    double[] gaps = new double[graph.size()];
    int[] partners = new int[gaps.length];
    Arrays.fill(gaps, Double.POSITIVE_INFINITY);
    BitSet left = new BitSet();
    left.set(1, gaps.length);
    for (int last = 0; !left.isEmpty(); ) {
      int next = left.nextSetBit(0);
      for (int k = next; k >= 0; k = left.nextSetBit(k + 1)) {
        double gap = Vectors.squaredDistance(graph.shape(k).mean(), graph.shape(last).mean());
        partners[k] = gap < gaps[k] ? last : partners[k];
        gaps[k] = Math.min(gaps[k], gap);
        next = gaps[k] < gaps[next] ? k : next;
      }
      connect(
          partners[next], next, new Contact(0, -gaps[next], new Tree.Join(partners[next], next)));
      left.clear(next);
      last = next;
    }
  }

  private void connect(int first, int second, Contact contact) {
    contacts.get(first).merge(second, contact, Contact::plus);
    contacts.get(second).merge(first, contact, Contact::plus);
  }

  /** Offers its joins with all earlier nodes. */
  private void offer(int node) {
    contacts
        .get(node)
        .forEach(
            (other, contact) -> {
              if (other < node) {
                int small = nodes.get(other).size() <= nodes.get(node).size() ? other : node;
                int large = other + node - small;
                // Less than a hair's weight is no link, and must not come before a near centre.
                boolean linked = contact.weight > 1e-6 * nodes.get(small).volume();
                double affinity =
                    linked
                        ? contact.weight / nodes.get(small).volume() / nodes.get(large).size()
                        : -distance(contact.edge);
                queue.add(new Candidate(small, large, affinity));
              }
            });
  }

  private double distance(Tree.Join edge) {
    return Vectors.squaredDistance(
        graph.shape(edge.first()).mean(), graph.shape(edge.second()).mean());
  }

  private void join(int smallPlace, int largePlace, Contact contact) {
    Node small = nodes.get(smallPlace);
    Node large = nodes.get(largePlace);
    int place = nodes.size();
    // Two standard deviations take in most of a component, so components nearer than that touch.
    double touch =
        Math.min(
            1,
            2
                * new Valley(graph.shape(contact.edge.first()), graph.shape(contact.edge.second()))
                    .closeness());
    // A thin tail may have more rows than its core, but less volume.
    double volume = Math.min(small.volume(), large.volume());
    double height =
        Logs.log(
            small.size() / graph.conductance(contact.weight, volume, small.rows(), touch * touch));
    nodes.add(
        new Node(
            smallPlace,
            largePlace,
            large.shape().plus(small.shape()),
            small.rows() + large.rows(),
            small.volume() + large.volume(),
            height,
            contact.edge));
    contacts.add(new TreeMap<>());
    for (int half : new int[] {smallPlace, largePlace}) {
      contacts
          .get(half)
          .forEach(
              (other, outer) -> {
                contacts.get(other).remove(half);
                if (other != smallPlace && other != largePlace) {
                  connect(other, place, outer);
                }
              });
      contacts.get(half).clear();
    }
    offer(place);
  }
}
