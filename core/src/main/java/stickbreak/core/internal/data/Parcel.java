package stickbreak.core.internal.data;

import java.io.Serializable;

/** Standardised rows on their way from one chunk to one shard: ids rising, values row after row. */
public record Parcel(int shard, long[] ids, float[] values) implements Serializable {}
