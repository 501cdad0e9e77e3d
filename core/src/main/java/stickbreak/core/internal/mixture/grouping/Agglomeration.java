package stickbreak.core.internal.mixture.grouping;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import stickbreak.core.internal.bayes.family.MeanCovariance;
import stickbreak.core.internal.mixture.model.Tree;

/** Joins groups pair by pair and records the tree. */
final class Agglomeration {
  /** How strongly two groups belong together. */
  interface Affinity {

    double of(Group first, Group second);
  }

  /** Hears of each join. */
  interface Observer {
    void joined(Group first, Group second, List<Group> groups);
  }

  private record Candidate(int first, int second, double affinity) {}

  /** Every group there has been; {@code alive} marks those not yet joined. */
  private final List<Group> all = new ArrayList<>();

  private final BitSet alive = new BitSet();
  private final List<Tree.Join> joins = new ArrayList<>();

  Agglomeration(List<MeanCovariance> components) {
    components.forEach(blob -> all.add(new Group(new int[] {all.size()}, blob)));
    alive.set(0, all.size());
  }

  List<Group> groups() {
    return alive.stream().mapToObj(all::get).toList();
  }

  List<Tree.Join> joins() {
    return joins;
  }

  /** Joins the strongest pair until one group is left. */
  void run(Affinity affinity, Observer observer) {
    PriorityQueue<Candidate> queue =
        new PriorityQueue<>(
            Comparator.<Candidate>comparingDouble(pair -> -pair.affinity)
                .thenComparingInt(Candidate::first)
                .thenComparingInt(Candidate::second));
    alive.stream().forEach(place -> queue.addAll(withEarlier(place, affinity)));
    while (!queue.isEmpty()) {
      Candidate best = queue.remove();
      if (alive.get(best.first) && alive.get(best.second)) {
        Group first = all.get(best.first);
        Group second = all.get(best.second);
        joins.add(new Tree.Join(first.components()[0], second.components()[0]));
        alive.clear(best.first);
        alive.clear(best.second);
        alive.set(all.size());
        all.add(first.plus(second));
        queue.addAll(withEarlier(all.size() - 1, affinity));
        observer.joined(first, second, groups());
      }
    }
  }

  private List<Candidate> withEarlier(int place, Affinity affinity) {
    return alive.stream()
        .filter(other -> other < place)
        .mapToObj(other -> new Candidate(other, place, affinity.of(all.get(other), all.get(place))))
        .toList();
  }
}
