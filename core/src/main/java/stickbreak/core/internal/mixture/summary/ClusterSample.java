package stickbreak.core.internal.mixture.summary;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import stickbreak.core.internal.runtime.math.Indices;
import stickbreak.core.internal.runtime.math.Keys;

/**
 * Those of a cluster's rows whose hashes begin with {@code level} zero bits, in input order. The
 * level rises only as far as a quota needs, so the sample does not depend on how the rows were
 * chunked.
 */
record ClusterSample(int level, int size, List<Block> blocks) implements Serializable {
  private static final long KEY = 0x7c1a55;

  /** The rows from one chunk, with their values row after row. */
  record Block(long[] rows, int[] components, double[] logDensities, double[] values)
      implements Serializable {
    Block at(int level) {
      int[] kept = Indices.where(rows.length, at -> holds(rows[at], level));
      int width = values.length / rows.length;
      double[] cells = new double[kept.length * width];
      for (int at = 0; at < kept.length; at++) {
        System.arraycopy(values, kept[at] * width, cells, at * width, width);
      }
      return new Block(
          Arrays.stream(kept).mapToLong(at -> rows[at]).toArray(),
          Arrays.stream(kept).map(at -> components[at]).toArray(),
          Arrays.stream(kept).mapToDouble(at -> logDensities[at]).toArray(),
          cells);
    }
  }

  static boolean holds(long row, int level) {
    return Long.numberOfLeadingZeros(Keys.child(KEY, row)) >= level;
  }

  static ClusterSample of(int level, Stream<Block> blocks) {
    List<Block> filled = blocks.filter(block -> block.rows.length > 0).toList();
    return new ClusterSample(
        level, filled.stream().mapToInt(block -> block.rows.length).sum(), filled);
  }

  private ClusterSample at(int higher) {
    return higher == level ? this : of(higher, blocks.stream().map(block -> block.at(higher)));
  }

  ClusterSample plus(ClusterSample later) {
    if (later.size == 0 && later.level <= level) {
      return this;
    }
    int higher = Math.max(level, later.level);
    return of(higher, Stream.concat(at(higher).blocks.stream(), later.at(higher).blocks.stream()));
  }

  ClusterSample within(long quota) {
    return size <= quota ? this : at(level + 1).within(quota);
  }
}
