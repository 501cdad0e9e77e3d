package stickbreak.core.internal.inference.mcmc.consensus;

import java.util.ArrayList;
import java.util.List;
import stickbreak.core.internal.runtime.settings.Setting;

/**
 * Decides which subsets from different shards are the same, by the shared rows that they hold:
 * equation 8 of Ni, Ji and Müller (2020).
 */
public final class SharedRowMerge {
  public static final Setting<Integer> ANCHORS =
      Setting.count(
          "anchors",
          1,
          5_000,
          "For consensus: rows that all shards share. Default: about one shard's worth, up to"
              + " 2,000.");
  public static final Setting<Double> MERGE_THRESHOLD =
      Setting.number(
          "merge-threshold",
          share -> share > 0 && share <= 0.5,
          "a number above 0 and at most 0.5",
          "For consensus: clusters merge if they differ in less than this share of their anchors."
              + " Default: 0.5.");

  private SharedRowMerge() {}

  /** D/(C + D), for C rows in both and D in one alone; 1 if neither has any. */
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
