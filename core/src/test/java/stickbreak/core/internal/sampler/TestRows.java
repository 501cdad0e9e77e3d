package stickbreak.core.internal.sampler;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import stickbreak.core.internal.data.Parcel;
import stickbreak.core.internal.data.Rows;

/** Shards made straight from arrays. */
public final class TestRows {
  private TestRows() {}

  public static Rows of(double[][] rows) {
    return shards(rows, 1).get(0);
  }

  /** Row i goes to shard i mod count. */
  public static List<Rows> shards(double[][] rows, int count) {
    int columns = rows[0].length;
    List<Rows> shards = new ArrayList<>();
    for (int shard = 0; shard < count; shard++) {
      long[] ids = LongStream.iterate(shard, id -> id < rows.length, id -> id + count).toArray();
      float[] values = new float[ids.length * columns];
      for (int at = 0; at < values.length; at++) {
        values[at] = (float) rows[(int) ids[at / columns]][at % columns];
      }
      shards.add(Rows.of(shard, columns, List.of(new Parcel(shard, ids, values))));
    }
    return shards;
  }
}
