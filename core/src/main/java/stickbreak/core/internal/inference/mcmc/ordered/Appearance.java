package stickbreak.core.internal.inference.mcmc.ordered;

import java.util.Arrays;
import stickbreak.core.internal.runtime.math.Indices;

/**
 * Labels in order of first appearance.
 *
 * @param order the distinct labels
 * @param renamed each label's place in that order
 */
record Appearance(int[] order, int[] renamed) {
  static Appearance of(int[] labels) {
    int[] places = new int[Indices.bound(labels)];
    Arrays.fill(places, -1);
    int[] order = new int[places.length];
    int[] renamed = new int[labels.length];
    int seen = 0;
    for (int at = 0; at < labels.length; at++) {
      if (places[labels[at]] < 0) {
        places[labels[at]] = seen;
        order[seen++] = labels[at];
      }
      renamed[at] = places[labels[at]];
    }
    return new Appearance(Arrays.copyOf(order, seen), renamed);
  }
}
