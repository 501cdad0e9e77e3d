package stickbreak.core.internal.mixture.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stickbreak.core.internal.runtime.math.DisjointSets;

/**
 * The order in which components join into ever fewer clusters.
 *
 * @param joins one fewer than the components; each names any one component from either side. They
 *     are the edges of a spanning tree, so any order of them is a tree too
 * @param cuts numbers of clusters, the best first; empty if they were never ranked
 */
public record Tree(List<Join> joins, List<Integer> cuts) implements Serializable {
  public Tree(List<Join> joins) {
    this(joins, List.of());
  }

  /** Components that are one cluster, in no particular order. */
  public static Tree chain(int leaves) {
    return new Tree(
        IntStream.range(1, leaves).mapToObj(leaf -> new Join(0, leaf)).toList(), List.of(1));
  }

  public int best() {
    return cuts.get(0);
  }

  /** With this cut ranked first. */
  public Tree preferring(int clusters) {
    return new Tree(joins, Stream.concat(Stream.of(clusters), cuts.stream()).distinct().toList());
  }

  /** The cluster of each of these components, at the best cut. */
  public int[] clustersOf(int[] components) {
    int[] clusters = cut(best());
    return Arrays.stream(components).map(k -> clusters[k]).toArray();
  }

  /** Two groups becoming one. */
  public record Join(int first, int second) implements Serializable {}

  public int leaves() {
    return joins.size() + 1;
  }

  /**
   * Each component's group, from 0 below {@code groups}, in the order of their first components.
   */
  public int[] cut(int groups) {
    DisjointSets sets = new DisjointSets(leaves());
    for (Join join : joins.subList(0, leaves() - groups)) {
      if (!sets.join(join.first(), join.second())) {
        throw new IllegalArgumentException("The tree joins a group to itself.");
      }
    }
    return sets.labels();
  }
}
