package stickbreak.core.internal.latent.topics;

import java.io.Serializable;
import java.util.List;
import stickbreak.core.internal.runtime.math.DisjointSets;

/**
 * A tree over topics. A cut gives each topic the number of its group.
 *
 * @param joins from the closest up
 * @param documents by topic, about how many of the fit's have it as their largest
 * @param best the number of groups that the data suggests
 */
record TopicTree(List<Join> joins, double[] documents, int best) implements Serializable {
  /** Of the groups that hold these two topics. */
  record Join(int first, int second) implements Serializable {}

  TopicTree {
    DisjointSets sets = new DisjointSets(documents.length);
    if (joins.size() != documents.length - 1
        || !joins.stream().allMatch(join -> sets.join(join.first, join.second))
        || best < 1
        || best > documents.length) {
      throw new IllegalArgumentException("the tree is not valid");
    }
  }

  int[] cut(int groups) {
    DisjointSets sets = new DisjointSets(documents.length);
    joins.subList(0, documents.length - groups).forEach(join -> sets.join(join.first, join.second));
    return sets.labels();
  }

  /** The cut after each group with fewer documents has joined its neighbour in the tree. */
  int[] absorbing(int[] cut, int fewest) {
    DisjointSets sets = new DisjointSets(documents.length);
    double[] sizes = documents.clone();
    for (boolean within : new boolean[] {true, false}) {
      for (Join join : joins) {
        double first = sizes[sets.find(join.first)];
        double second = sizes[sets.find(join.second)];
        boolean wanted =
            within ? cut[join.first] == cut[join.second] : Math.min(first, second) < fewest;
        if (wanted && sets.join(join.first, join.second)) {
          sizes[sets.find(join.first)] = first + second;
        }
      }
    }
    return sets.labels();
  }
}
