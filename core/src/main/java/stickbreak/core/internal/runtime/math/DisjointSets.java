package stickbreak.core.internal.runtime.math;

/** Union-find over the numbers from 0. A set is known by its least member. */
public final class DisjointSets {
  private final int[] parents;

  public DisjointSets(int size) {
    parents = Indices.all(size);
  }

  public int find(int member) {
    int at = member;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }

  /** False if they were in one set already. */
  public boolean join(int first, int second) {
    int one = find(first);
    int other = find(second);
    parents[Math.max(one, other)] = Math.min(one, other);
    return one != other;
  }

  /** Each member's set, counted from 0 in the order of their least members. */
  public int[] labels() {
    int[] labels = new int[parents.length];
    for (int member = 0, next = 0; member < labels.length; member++) {
      labels[member] = find(member) == member ? next++ : labels[find(member)];
    }
    return labels;
  }
}
