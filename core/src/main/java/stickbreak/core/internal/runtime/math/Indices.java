package stickbreak.core.internal.runtime.math;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Arrays of places, counted from 0. */
public final class Indices {
  private Indices() {}

  public static int[] all(int count) {
    return IntStream.range(0, count).toArray();
  }

  /** Those below {@code count} that pass the test, rising. */
  public static int[] where(int count, IntPredicate test) {
    return IntStream.range(0, count).filter(test).toArray();
  }

  public static int[] concat(int[] first, int... second) {
    return IntStream.concat(Arrays.stream(first), Arrays.stream(second)).toArray();
  }

  /** One more than the largest; 0 if there is none. */
  public static int bound(int[] indices) {
    return Arrays.stream(indices).max().orElse(-1) + 1;
  }
}
