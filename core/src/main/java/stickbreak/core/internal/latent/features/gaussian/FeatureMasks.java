package stickbreak.core.internal.latent.features.gaussian;

import java.util.Arrays;
import stickbreak.core.internal.runtime.engine.ShardState;

/** Each row's features as the bits of a long, and their place in a shard's state. */
final class FeatureMasks {
  private FeatureMasks() {}

  static boolean holds(long mask, int feature) {
    return (mask >>> feature & 1) != 0;
  }

  /** The features of a mask, rising. */
  static int[] features(long mask) {
    int[] features = new int[Long.bitCount(mask)];
    long rest = mask;
    for (int at = 0; rest != 0; at++, rest &= rest - 1) {
      features[at] = Long.numberOfTrailingZeros(rest);
    }
    return features;
  }

  static ShardState pack(long[] masks) {
    int[][] halves = new int[2][masks.length];
    for (int row = 0; row < masks.length; row++) {
      halves[0][row] = (int) masks[row];
      halves[1][row] = (int) (masks[row] >>> Integer.SIZE);
    }
    return new ShardState(halves, new float[0]);
  }

  static long[] unpack(ShardState state) {
    int[][] halves = state.labels();
    long[] masks = new long[halves[0].length];
    Arrays.setAll(
        masks,
        row -> Integer.toUnsignedLong(halves[0][row]) | (long) halves[1][row] << Integer.SIZE);
    return masks;
  }
}
