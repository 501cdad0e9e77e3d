package stickbreak.core.internal.encoding;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.apache.commons.numbers.gamma.InverseErf;
import org.jspecify.annotations.Nullable;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.runtime.data.Chunk;
import stickbreak.core.internal.runtime.data.Entries;
import stickbreak.core.internal.runtime.data.Extras;
import stickbreak.core.internal.runtime.data.InputRow;
import stickbreak.core.internal.runtime.data.RowBlock;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.data.Sharder;
import stickbreak.core.internal.runtime.math.Buckets;
import stickbreak.core.internal.runtime.math.Keys;

/** Encodes and jitters rows, and deals them, all by hashes of their ids. Unusable rows stay out. */
public final class EncodingSharder implements Sharder {
  private static final long serialVersionUID = 1L;
  private static final int QUANTILE_BITS = 12;
  private static final float[] NORMAL_QUANTILES = new float[1 << QUANTILE_BITS];

  /**
   * Weights stay within this factor of their mean, which sums that are taken apart again can
   * resolve.
   */
  private static final double LIGHTEST = 1e-6;

  static {
    for (int i = 0; i < NORMAL_QUANTILES.length; i++) {
      NORMAL_QUANTILES[i] =
          (float) (Math.sqrt(2) * InverseErf.value((2 * i + 1.0) / NORMAL_QUANTILES.length - 1));
    }
  }

  /** An encoded row with its weight. */
  record Dealt(double[] row, double weight) implements Serializable {}

  private final Encoding encoding;
  private final Jitter[] jitters;
  private final boolean imputes;
  private final double meanWeight;
  private final int shards;
  private final long seed;
  private final long dealKey;
  private final long jitterKey;

  /**
   * A sharder.
   *
   * @param jitters one for each encoded measurement
   * @param imputes whether missing measurements get values; else they stay NaN
   * @param meanWeight 0 if all rows weigh the same
   */
  EncodingSharder(
      Encoding encoding,
      List<Jitter> jitters,
      boolean imputes,
      double meanWeight,
      int shards,
      long seed) {
    this.encoding = encoding;
    this.jitters = jitters.toArray(Jitter[]::new);
    this.imputes = imputes;
    this.meanWeight = meanWeight;
    this.shards = shards;
    this.seed = seed;
    dealKey = Keys.of(seed, Keys.Purpose.DEAL);
    jitterKey = Keys.of(seed, Keys.Purpose.JITTER);
  }

  @Override
  public int shards() {
    return shards;
  }

  @Override
  public List<RowBlock> deal(Chunk chunk) {
    int[] destinations = new int[chunk.size()];
    Arrays.setAll(
        destinations, row -> (int) (shards * Keys.uniform(dealKey, chunk.firstRow() + row)));
    Buckets buckets = Buckets.of(destinations, shards);
    List<RowBlock> rowBlocks = new ArrayList<>();
    for (int shard = 0; shard < shards; shard++) {
      List<UniformSample.Picked<Dealt>> rows = new ArrayList<>();
      for (int row : buckets.of(shard)) {
        Dealt dealt = read(chunk.row(row), chunk.firstRow() + row);
        if (dealt != null) {
          rows.add(new UniformSample.Picked<>(chunk.firstRow() + row, dealt));
        }
      }
      if (!rows.isEmpty()) {
        rowBlocks.add(pack(shard, rows));
      }
    }
    return rowBlocks;
  }

  @Nullable Dealt read(InputRow row, long id) {
    try {
      Encoding.Encoded encoded = row.weight() == 0 ? null : encoding.encode(row);
      return encoded == null ? null : new Dealt(encoded.row(), row.weight());
    } catch (BadInputException bad) {
      throw new BadInputException("Row " + id + " (counting from 0): " + bad.getMessage());
    }
  }

  /** A sample's rows as the shards hold them, in the sample's order. */
  Rows assemble(List<UniformSample.Picked<Dealt>> sample) {
    return assemble(0, List.of(pack(0, sample)));
  }

  private RowBlock pack(int shard, List<UniformSample.Picked<Dealt>> rows) {
    int columns = encoding.columns();
    long[] ids = new long[rows.size()];
    float[] values = new float[ids.length * columns];
    float[] weights = new float[meanWeight > 0 ? ids.length : 0];
    Entries.Builder words = new Entries.Builder(0);
    Entries.Builder holes = new Entries.Builder(0);
    for (int index = 0, at = 0; index < ids.length; index++) {
      ids[index] = rows.get(index).id();
      double[] row = rows.get(index).row().row();
      long key = Keys.child(jitterKey, ids[index]);
      for (int column = 0; column < columns; column++, at++) {
        values[at] = (float) row[column];
        if (column < jitters.length) {
          float noise =
              NORMAL_QUANTILES[(int) (Keys.child(key, column) >>> (Long.SIZE - QUANTILE_BITS))];
          values[at] = (float) (row[column] + jitters[column].at(row[column]) * noise);
          if (imputes && Double.isNaN(row[column])) {
            values[at] = noise;
            holes.add(column, noise);
          }
        }
      }
      for (int pair = columns; pair < row.length; pair += 2) {
        words.add((int) row[pair], (float) row[pair + 1]);
      }
      words.endRow();
      holes.endRow();
      if (meanWeight > 0) {
        weights[index] =
            (float)
                Math.max(
                    LIGHTEST, Math.min(1 / LIGHTEST, rows.get(index).row().weight() / meanWeight));
      }
    }
    return new RowBlock(shard, ids, values, new Extras(weights, words.build(), holes.build()));
  }

  @Override
  public Rows assemble(int shard, List<RowBlock> rowBlocks) {
    return Rows.of(shard, encoding.columns(), rowBlocks);
  }

  /** A sharder of unweighted rows for an encoding that was learned earlier. */
  public static EncodingSharder of(Encoding encoding, int shards, long seed) {
    List<Jitter> jitters =
        encoding.keepsColumns()
            ? encoding.scaling().columns().stream()
                .map(each -> new Jitter(each.jitter(), each.jitter(), each))
                .toList()
            : Collections.nCopies(encoding.measurements(), new Jitter(Jitter.LEAST, Jitter.LEAST));
    return new EncodingSharder(encoding, jitters, true, 0, shards, seed);
  }

  /** For another encoding of the same rows, with this noise in every measurement. */
  EncodingSharder through(Encoding other, double noise) {
    return new EncodingSharder(
        other,
        Collections.nCopies(other.measurements(), new Jitter(noise, noise)),
        true,
        meanWeight,
        shards,
        seed);
  }
}
