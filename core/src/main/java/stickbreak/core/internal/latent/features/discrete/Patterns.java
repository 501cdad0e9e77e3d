package stickbreak.core.internal.latent.features.discrete;

import java.util.Arrays;

/** A row's features are the bits of an int, its pattern. */
final class Patterns {
  static final int MOST_FEATURES = 30;

  private Patterns() {}

  static boolean holds(int pattern, int feature) {
    return (pattern >> feature & 1) != 0;
  }

  /** The patterns with one feature gone, and the later ones moved down. */
  static int[] without(int[] patterns, int feature) {
    int below = (1 << feature) - 1;
    return Arrays.stream(patterns)
        .map(pattern -> (pattern & below) | (pattern >> 1 & ~below))
        .toArray();
  }

  /** By feature, how many of the first {@code rows} hold it. */
  static int[] holders(int[] patterns, int rows, int features) {
    int[] holders = new int[features];
    for (int row = 0; row < rows; row++) {
      count(holders, patterns[row], 1);
    }
    return holders;
  }

  static void count(int[] holders, int pattern, int change) {
    for (int left = pattern; left != 0; left &= left - 1) {
      holders[Integer.numberOfTrailingZeros(left)] += change;
    }
  }
}
