package stickbreak.core.internal.prepare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.commons.numbers.gamma.InverseErf;
import stickbreak.core.internal.data.Chunk;
import stickbreak.core.internal.data.Dealer;
import stickbreak.core.internal.data.Parcel;
import stickbreak.core.internal.data.Rows;
import stickbreak.core.internal.math.Buckets;
import stickbreak.core.internal.math.Keys;

/** Standardises and jitters rows, and deals them, all by hashes of their ids. */
public final class HashDealer implements Dealer {
  private static final long serialVersionUID = 1L;

  private static final int QUANTILE_BITS = 12;
  private static final float[] NORMAL_QUANTILES = new float[1 << QUANTILE_BITS];

  static {
    for (int i = 0; i < NORMAL_QUANTILES.length; i++) {
      NORMAL_QUANTILES[i] =
          (float) (Math.sqrt(2) * InverseErf.value((2 * i + 1.0) / NORMAL_QUANTILES.length - 1));
    }
  }

  private final Scaling scaling;
  private final double[] jitter;
  private final int shards;
  private final long dealKey;
  private final long jitterKey;

  public HashDealer(Scaling scaling, int shards, long seed) {
    this.scaling = scaling;
    this.shards = shards;
    jitter =
        Arrays.stream(scaling.used())
            .mapToDouble(column -> scaling.columns().get(column).jitter())
            .toArray();
    dealKey = Keys.of(seed, Keys.Purpose.DEAL);
    jitterKey = Keys.of(seed, Keys.Purpose.JITTER);
  }

  @Override
  public int shards() {
    return shards;
  }

  @Override
  public List<Parcel> deal(Chunk chunk) {
    int[] destinations = new int[chunk.size()];
    Arrays.setAll(
        destinations, row -> (int) (shards * Keys.uniform(dealKey, chunk.firstRow() + row)));
    Buckets buckets = Buckets.of(destinations, shards);
    double[] row = new double[chunk.columns()];
    List<Parcel> parcels = new ArrayList<>();
    for (int shard = 0; shard < shards; shard++) {
      int[] picked = buckets.of(shard);
      if (picked.length > 0) {
        long[] ids = Arrays.stream(picked).mapToLong(index -> chunk.firstRow() + index).toArray();
        parcels.add(
            pack(
                shard,
                ids,
                index -> {
                  chunk.copyRow(picked[index], row);
                  return row;
                }));
      }
    }
    return parcels;
  }

  /** The sample's rows as the shards hold them, in the sample's order. */
  public Rows standardise(Sample sample) {
    return assemble(0, List.of(pack(0, sample.ids(), index -> sample.rows()[index])));
  }

  private Parcel pack(int shard, long[] ids, IntFunction<double[]> rows) {
    double[] standard = new double[jitter.length];
    float[] values = new float[ids.length * jitter.length];
    for (int index = 0, at = 0; index < ids.length; index++) {
      scaling.standardise(rows.apply(index), standard);
      long key = Keys.child(jitterKey, ids[index]);
      for (int column = 0; column < jitter.length; column++) {
        float noise =
            NORMAL_QUANTILES[(int) (Keys.child(key, column) >>> (Long.SIZE - QUANTILE_BITS))];
        values[at++] = (float) (standard[column] + jitter[column] * noise);
      }
    }
    return new Parcel(shard, ids, values);
  }

  @Override
  public Rows assemble(int shard, List<Parcel> parcels) {
    return Rows.of(shard, jitter.length, parcels);
  }
}
