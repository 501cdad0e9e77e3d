package stickbreak.core.internal.mixture.grouping;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.mixture.model.Tree;
import stickbreak.core.internal.runtime.math.DisjointSets;

/**
 * Bends a tree to labels on its components. Those with one label are one cluster, and those with
 * different labels are never joined below the cut. All others stay where the tree puts them.
 */
public final class Constraints {
  private Constraints() {}

  /** {@code names} are by component, and empty for one with no label. */
  public static Model apply(Model model, List<String> names) {
    DisjointSets sets = new DisjointSets(names.size());
    List<String> ofSets = new ArrayList<>(names);
    List<Tree.Join> joins = new ArrayList<>();
    Stream<Tree.Join> alike =
        IntStream.range(0, names.size())
            .filter(k -> !names.get(k).isEmpty())
            .mapToObj(k -> new Tree.Join(names.indexOf(names.get(k)), k));
    for (Tree.Join join :
        Stream.concat(
                alike, model.tree().joins().stream().limit(model.components() - model.clusters()))
            .toList()) {
      String first = ofSets.get(sets.find(join.first()));
      String second = ofSets.get(sets.find(join.second()));
      if ((first.isEmpty() || second.isEmpty() || first.equals(second))
          && sets.join(join.first(), join.second())) {
        ofSets.set(sets.find(join.first()), first.isEmpty() ? second : first);
        joins.add(join);
      }
    }
    int clusters = names.size() - joins.size();
    for (Tree.Join join : model.tree().joins()) {
      if (sets.join(join.first(), join.second())) {
        joins.add(join);
      }
    }
    return model.withTree(new Tree(joins, model.tree().cuts()).preferring(clusters));
  }
}
