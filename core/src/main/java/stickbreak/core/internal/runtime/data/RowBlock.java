package stickbreak.core.internal.runtime.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.LongStream;

/** Encoded rows on their way from one chunk to one shard: ids rising, values row after row. */
public record RowBlock(int shard, long[] ids, float[] values, Extras extras)
    implements Serializable {
  public RowBlock(int shard, long[] ids, float[] values) {
    this(shard, ids, values, Extras.NONE);
  }

  /** Collects unweighted rows in the form of {@link Rows#row}. */
  static final class Builder {
    private final int shard;
    private final int columns;
    private final LongStream.Builder ids = LongStream.builder();
    private final Entries.Builder words = new Entries.Builder(0);
    private float[] values = new float[0];
    private int size;

    Builder(int shard, int columns) {
      this.shard = shard;
      this.columns = columns;
    }

    void add(long id, double[] row) {
      ids.add(id);
      values = size + columns <= values.length ? values : Arrays.copyOf(values, 2 * size + columns);
      for (int column = 0; column < columns; column++) {
        values[size++] = (float) row[column];
      }
      for (int pair = columns; pair < row.length; pair += 2) {
        words.add((int) row[pair], (float) row[pair + 1]);
      }
      words.endRow();
    }

    RowBlock build() {
      return new RowBlock(
          shard,
          ids.build().toArray(),
          Arrays.copyOf(values, size),
          new Extras(new float[0], words.build(), Entries.NONE));
    }
  }
}
