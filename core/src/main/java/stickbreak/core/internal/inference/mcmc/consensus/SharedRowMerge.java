package stickbreak.core.internal.inference.mcmc.consensus;

import java.util.ArrayList;
import java.util.List;

/** Decides which subsets from different shards are the same, by the anchors that they hold. */
public final class SharedRowMerge {
  private SharedRowMerge() {}

  /**
   * D/(C + D), for C anchors in both and D in one alone; 1 if neither has any. Bits are anchors.
   */
  public static double distance(long[] first, long[] second) {
    int different = 0;
    int either = 0;
    for (int word = 0; word < first.length; word++) {
      different += Long.bitCount(first[word] ^ second[word]);
      either += Long.bitCount(first[word] | second[word]);
    }
    return either == 0 ? 1 : different / (double) either;
  }

  /**
   * Each subset's group, from 0. A subset joins the group whose first subset is nearest, if near
   * enough.
   */
  static int[] groups(List<long[]> subsets, double threshold) {
    List<long[]> founders = new ArrayList<>();
    int[] groups = new int[subsets.size()];
    for (int index = 0; index < groups.length; index++) {
      groups[index] = founders.size();
      double least = threshold;
      for (int group = 0; group < founders.size(); group++) {
        double distance = distance(subsets.get(index), founders.get(group));
        if (distance < least) {
          least = distance;
          groups[index] = group;
        }
      }
      if (groups[index] == founders.size()) {
        founders.add(subsets.get(index));
      }
    }
    return groups;
  }
}
