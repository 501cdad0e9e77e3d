package stickbreak.core.internal.mixture.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The order in which components join into ever fewer clusters.
 *
 * @param joins one fewer than the components; each names any one component from either side
 */
public record Tree(List<Join> joins) implements Serializable {
  /** Two groups becoming one. */
  public record Join(int first, int second) implements Serializable {}

  public int leaves() {
    return joins.size() + 1;
  }

  /**
   * Each component's group, from 0 below {@code groups}, in the order of their first components.
   */
  public int[] cut(int groups) {
    int[] roots = IntStream.range(0, leaves()).toArray();
    for (Join join : joins.subList(0, leaves() - groups)) {
      int kept = Math.min(roots[join.first()], roots[join.second()]);
      int gone = Math.max(roots[join.first()], roots[join.second()]);
      if (kept == gone) {
        throw new IllegalArgumentException("The tree joins a group to itself.");
      }
      Arrays.setAll(roots, leaf -> roots[leaf] == gone ? kept : roots[leaf]);
    }
    int[] labels = new int[roots.length];
    for (int leaf = 0, next = 0; leaf < labels.length; leaf++) {
      labels[leaf] = roots[leaf] == leaf ? next++ : labels[roots[leaf]];
    }
    return labels;
  }
}
