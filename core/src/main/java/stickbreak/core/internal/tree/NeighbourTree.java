package stickbreak.core.internal.tree;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import stickbreak.core.internal.data.Rows;
import stickbreak.core.internal.family.Blob;
import stickbreak.core.internal.family.Valley;
import stickbreak.core.internal.family.WeightedDensities;
import stickbreak.core.internal.math.Logs;
import stickbreak.core.internal.model.Tree;

/**
 * The default tree, and its cut.
 *
 * <ol>
 *   <li>Groups with no valley between them are pooled.
 *   <li>Groups in contact are joined where the rows do not bear out their valley. What is left is
 *       the fine cut.
 *   <li>The rest are joined by average linkage on the neighbour graph, and last by closeness.
 *   <li>Where Gaussians plainly misfit the data, a coarser cut is taken if it scores clearly better
 *       and joins only groups that touch.
 * </ol>
 */
final class NeighbourTree {
  private static final double NO_VALLEY = 0.85;
  private static final double MINGLED = 1.5;
  private static final double SEAMLESS = 0.5;
  private static final double IN_CONTACT = 0.3;
  private static final double TOUCHING = 0.05;

  /** In nats: no one valley weighs more in the verdict on the others. */
  private static final double CLEAR_EVIDENCE = 3;

  /** In nats for each row. Above it components are thin slivers, whose valleys say little. */
  private static final double SLIVERS = 3;

  private static final double TAIL = 0.01;
  private static final double SHALLOW_VALLEY = 0.2;
  private static final double FRINGE = 0.03;
  private static final double UNALIKE = 1;

  /** A misfit shows in at least this many needless components. */
  static final int SEVERAL = 3;

  private final List<Blob> components;
  private final NeighbourGraph graph;
  private final DipTest dips;
  private final Agglomeration groups;
  private final double diversity;

  NeighbourTree(List<Blob> components, WeightedDensities densities, Rows sample, long key) {
    this.components = components;
    graph = new NeighbourGraph(components, densities, sample);
    dips = new DipTest(densities, sample, key);
    groups = new Agglomeration(components);
    diversity = Blob.diversity(components);
  }

  Grouping build() {
    groups.run(this::pooling);
    groups.run(this::fringe);
    double needed = diversity > SLIVERS ? 0 : neededEvidence();
    List<Tree.Join> seams = needed > 0 ? seams(needed) : List.of();
    groups.run(
        (first, second) ->
            seams.stream().anyMatch(seam -> spans(seam, first, second))
                ? Math.max(IN_CONTACT, graph.contact(first, second))
                : unconfirmed(first, second, needed));
    int fine = groups.size();
    boolean misfit = diversity > UNALIKE || needsManyComponents();

    CutScores scores = new CutScores(graph, groups.groups());
    groups.run(this::touching, scores::joined);
    int chosen = misfit ? scores.choose() : fine;
    groups.run(this::linkage, scores::joined);
    return new Grouping(
        groups.tree(),
        Stream.concat(Stream.of(chosen, fine), scores.peaks().stream()).distinct().toList());
  }

  /** Pairs with no dip at all go first; among equals, those whose rows mingle most. */
  private double pooling(Group first, Group second) {
    double ratio = new Valley(first.blob(), second.blob()).ratio();
    if (ratio < NO_VALLEY
        || (graph.contact(first, second) < MINGLED
            && dips.between(first, second).notch() > CLEAR_EVIDENCE)) {
      return Agglomeration.Affinity.NEVER;
    }
    return graph.attraction(first, second) * (ratio < 0.999 ? 1e-9 : 1);
  }

  /**
   * A long tail takes small components of its own. They lie far from the group as a whole, but
   * close to one of its components.
   */
  private double fringe(Group first, Group second) {
    double larger = Math.max(first.size(), second.size());
    if (Math.min(first.size(), second.size()) > Math.max(TAIL * larger, Math.sqrt(larger))) {
      return Agglomeration.Affinity.NEVER;
    }
    double ratio = 0;
    for (int one : first.components()) {
      for (int other : second.components()) {
        ratio = Math.max(ratio, new Valley(components.get(one), components.get(other)).ratio());
      }
    }
    boolean composite = Math.max(first.components().length, second.components().length) > 1;
    return composite && ratio >= SHALLOW_VALLEY ? ratio : Agglomeration.Affinity.NEVER;
  }

  /**
   * Pairs of like size whose rows run on unbroken. They still count once each has joined others,
   * when a curved whole would seem to have a valley.
   */
  private List<Tree.Join> seams(double neededEvidence) {
    List<Tree.Join> seams = new ArrayList<>();
    List<Group> all = groups.groups();
    for (int place = 0; place < all.size(); place++) {
      Group first = all.get(place);
      for (Group second : all.subList(0, place)) {
        boolean alike = Math.abs(Logs.log(first.size() / second.size())) < 1;
        if (alike && unconfirmed(first, second, neededEvidence) >= SEAMLESS) {
          seams.add(new Tree.Join(first.components()[0], second.components()[0]));
        }
      }
    }
    return seams;
  }

  private static boolean spans(Tree.Join seam, Group first, Group second) {
    return (first.holds(seam.first()) && second.holds(seam.second()))
        || (first.holds(seam.second()) && second.holds(seam.first()));
  }

  /** Among slivers this step only takes in fringes, and leaves the rest to the coarser cuts. */
  private double unconfirmed(Group first, Group second, double neededEvidence) {
    if (diversity > SLIVERS
        && Math.min(first.size(), second.size()) > FRINGE * Math.max(first.size(), second.size())) {
      return Agglomeration.Affinity.NEVER;
    }
    double contact = graph.contact(first, second);
    return contact >= IN_CONTACT && dips.between(first, second).strongest() < neededEvidence
        ? contact
        : Agglomeration.Affinity.NEVER;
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

  private boolean needsManyComponents() {
    return components.size() >= 1.4 * groups.size() && components.size() - groups.size() > SEVERAL;
  }

  /**
   * One valley's evidence is weak, so each borrows from the others along the strongest contacts.
   * Where most are borne out, a doubtful one is believed; where most are not, it must prove itself.
   */
  private double neededEvidence() {
    List<Group> all = groups.groups();
    double surplus = 0;
    int count = 0;
    for (Group group : all) {
      Group partner =
          Collections.max(
              all,
              Comparator.comparingDouble(
                  other -> other.equals(group) ? -1 : graph.contact(group, other)));
      if (!partner.equals(group) && graph.contact(group, partner) >= IN_CONTACT) {
        surplus +=
            Math.max(
                    -CLEAR_EVIDENCE,
                    Math.min(CLEAR_EVIDENCE, dips.between(group, partner).strongest()))
                - CLEAR_EVIDENCE / 2;
        count++;
      }
    }
    return (needsManyComponents() ? CLEAR_EVIDENCE : 0) - 4 * surplus / (count + 8);
  }
}
