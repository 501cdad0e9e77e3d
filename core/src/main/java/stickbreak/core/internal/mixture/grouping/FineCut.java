package stickbreak.core.internal.mixture.grouping;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import stickbreak.core.internal.bayes.family.MeanCovariance;
import stickbreak.core.internal.bayes.family.Valley;
import stickbreak.core.internal.mixture.model.Tree;
import stickbreak.core.internal.runtime.math.Logs;

/** Joins the components that no real valley separates. */
final class FineCut {
  /** A misfit shows in more than this many needless components. */
  static final int SEVERAL = 3;

  // Ratios of a valley's floor to its lower peak.
  private static final double NO_VALLEY = 0.85;
  private static final double SHALLOW_VALLEY = 0.2;

  // Degrees of contact in the neighbour graph.
  private static final double ENGULFED = 2.5;
  private static final double MINGLED = 1.5;
  private static final double SEAMLESS = 0.5;
  private static final double IN_CONTACT = 0.3;

  // Shares of the larger group's rows.
  private static final double TAIL = 0.01;
  private static final double FRINGE = 0.03;

  // Diversities of the components. The valleys between thin slivers say little.
  private static final double UNALIKE = 1;
  private static final double SLIVERS = 3;

  /** In nats: no one valley weighs more in the verdict on the others. */
  private static final double CLEAR_EVIDENCE = 3;

  private final List<MeanCovariance> components;
  private final Agglomeration groups;
  private final NeighbourGraph graph;
  private final DipTest dips;
  private final double diversity;

  FineCut(
      List<MeanCovariance> components, Agglomeration groups, NeighbourGraph graph, DipTest dips) {
    this.components = components;
    this.groups = groups;
    this.graph = graph;
    this.dips = dips;
    diversity = MeanCovariance.diversity(components);
  }

  /** Pools groups with no valley, takes in tails, and joins those whose rows belie their valley. */
  void reach() {
    groups.run(this::pooling);
    groups.run(this::fringe);
    double needed = diversity > SLIVERS ? 0 : neededEvidence();
    List<Tree.Join> seams = needed > 0 ? seams(needed) : List.of();
    groups.run(
        (first, second) ->
            seams.stream().anyMatch(seam -> spans(seam, first, second))
                ? Math.max(IN_CONTACT, graph.contact(first, second))
                : unconfirmed(first, second, needed));
  }

  /** Whether the groups are plainly not one Gaussian each. */
  boolean showsMisfit() {
    return diversity > UNALIKE || needsManyComponents();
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
    List<Group> all = groups.groups().stream().filter(graph::isSolid).toList();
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
    if (contact < IN_CONTACT) {
      return Agglomeration.Affinity.NEVER;
    }
    // A small group whose rows mostly have their neighbours in a large one must prove its valley.
    boolean engulfed =
        contact >= ENGULFED
            && 3 * Math.min(first.size(), second.size()) < Math.max(first.size(), second.size());
    double needed = engulfed ? Math.max(neededEvidence, 2 * CLEAR_EVIDENCE) : neededEvidence;
    return dips.between(first, second).strongest() < needed
        ? contact
        : Agglomeration.Affinity.NEVER;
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
