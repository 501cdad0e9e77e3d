package stickbreak.core.internal.inference.mcmc.consensus;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.math.Indices;

/**
 * What one shard's chain runs on: its own rows, and then the shared rows of other shards.
 *
 * @param sharedPlaces each shared row's place in {@code all}
 */
public record ShardRows(Rows all, int own, int[] sharedPlaces) {
  public static ShardRows of(Rows own, Rows shared) {
    Map<Long, Integer> indexOfId = new HashMap<>();
    IntStream.range(0, shared.size()).forEach(index -> indexOfId.put(shared.id(index), index));
    int[] places = new int[shared.size()];
    Arrays.fill(places, -1);
    for (int row = 0; row < own.size(); row++) {
      Integer index = indexOfId.get(own.id(row));
      if (index != null) {
        places[index] = row;
      }
    }
    int[] foreign = Indices.where(places.length, index -> places[index] < 0);
    for (int at = 0; at < foreign.length; at++) {
      places[foreign[at]] = own.size() + at;
    }
    return new ShardRows(own.plus(shared.select(foreign)), own.size(), places);
  }

  /**
   * The shared rows whose places pass the test, as the bits that {@link SharedRowMerge} compares.
   */
  public long[] sharedAmong(IntPredicate holds) {
    long[] bits = new long[(sharedPlaces.length + Long.SIZE - 1) / Long.SIZE];
    for (int index = 0; index < sharedPlaces.length; index++) {
      bits[index / Long.SIZE] |= holds.test(sharedPlaces[index]) ? 1L << index % Long.SIZE : 0;
    }
    return bits;
  }
}
