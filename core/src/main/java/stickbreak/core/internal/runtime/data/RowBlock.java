package stickbreak.core.internal.runtime.data;

import java.io.Serializable;

/** Encoded rows on their way from one chunk to one shard: ids rising, values row after row. */
public record RowBlock(int shard, long[] ids, float[] values, Extras extras)
    implements Serializable {
  public RowBlock(int shard, long[] ids, float[] values) {
    this(shard, ids, values, Extras.NONE);
  }
}
