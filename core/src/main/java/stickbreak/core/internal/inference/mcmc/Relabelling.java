package stickbreak.core.internal.inference.mcmc;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * From the labels that a sweep left on the shards to the driver's places for those components.
 *
 * @param places by known label
 * @param births the rising keys of components born on shards, which take places from {@code
 *     firstBirth} on
 */
public record Relabelling(int[] places, long[] births, int firstBirth) implements Serializable {
  static final Relabelling NONE = new Relabelling(new int[0], new long[0], 0);

  static Relabelling of(int labels, IntUnaryOperator place) {
    return new Relabelling(IntStream.range(0, labels).map(place).toArray(), new long[0], 0);
  }

  static long birthKey(int shard, int label) {
    return (long) shard << 32 | label;
  }

  int place(int shard, int label) {
    return label < places.length
        ? places[label]
        : firstBirth + Arrays.binarySearch(births, birthKey(shard, label));
  }

  int[] apply(int shard, int[] labels) {
    int[] renamed = new int[labels.length];
    for (int row = 0; row < labels.length; row++) {
      renamed[row] = place(shard, labels[row]);
    }
    return renamed;
  }
}
