package stickbreak.core.internal.tree;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import stickbreak.core.internal.data.Rows;
import stickbreak.core.internal.family.Blob;
import stickbreak.core.internal.family.Posterior;
import stickbreak.core.internal.model.Tree;
import stickbreak.core.internal.settings.Settings;

/** A tree over the components, and its good cuts, the best first. */
public record Grouping(Tree tree, List<Integer> cuts) {
  private static final double NO_VALLEY = 0.85;

  public static Grouping of(List<Posterior> components, Rows sample, Settings settings) {
    Map<Integer, Blob> groups = new TreeMap<>();
    components.forEach(component -> groups.put(groups.size(), Blob.of(component)));
    List<Tree.Join> joins = new ArrayList<>();
    Map<Tree.Join, Double> ratios = new HashMap<>();
    int clusters = 1;
    while (groups.size() > 1) {
      Tree.Join best = new Tree.Join(0, 0);
      double highest = -1;
      for (int first : groups.keySet()) {
        for (int second : groups.keySet()) {
          if (first < second) {
            double ratio =
                ratios.computeIfAbsent(
                    new Tree.Join(first, second),
                    pair -> Valley.ratio(groups.get(first), groups.get(second)));
            if (ratio > highest) {
              highest = ratio;
              best = new Tree.Join(first, second);
            }
          }
        }
      }
      clusters = highest < NO_VALLEY ? Math.max(clusters, groups.size()) : clusters;
      int kept = best.first();
      groups.put(kept, groups.get(kept).plus(groups.remove(best.second())));
      ratios.keySet().removeIf(pair -> pair.first() == kept || pair.second() == kept);
      joins.add(best);
    }
    return new Grouping(new Tree(joins), List.of(clusters));
  }

  public int clusters() {
    return cuts.get(0);
  }

  public List<Integer> otherCuts(int taken) {
    return cuts.stream().filter(cut -> cut != taken).toList();
  }
}
