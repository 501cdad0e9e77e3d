package stickbreak.core.internal.latent.features.gaussian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import stickbreak.core.internal.runtime.data.Chunk;
import stickbreak.core.internal.runtime.data.RowBlock;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.data.Sharder;
import stickbreak.core.internal.runtime.math.Buckets;
import stickbreak.core.internal.runtime.math.Keys;

/** Standardises the usable rows, and deals them by hashes of their ids. Missing cells stay NaN. */
record StandardisingSharder(StandardisedColumns units, int shards, long key) implements Sharder {
  @Override
  public List<RowBlock> deal(Chunk chunk) {
    int[] destinations = new int[chunk.size()];
    Arrays.setAll(
        destinations,
        row ->
            StandardisedColumns.isUsable(chunk.row(row))
                ? (int) (shards * Keys.uniform(key, chunk.firstRow() + row))
                : -1);
    Buckets buckets = Buckets.of(destinations, shards);
    int columns = units.used().length;
    List<RowBlock> rowBlocks = new ArrayList<>();
    for (int shard = 0; shard < shards; shard++) {
      int[] rows = buckets.of(shard);
      float[] values = new float[rows.length * columns];
      for (int at = 0; at < rows.length; at++) {
        double[] cells = units.standardise(chunk.row(rows[at]).toDense());
        for (int column = 0; column < columns; column++) {
          values[at * columns + column] = (float) cells[column];
        }
      }
      if (rows.length > 0) {
        rowBlocks.add(
            new RowBlock(
                shard,
                Arrays.stream(rows).mapToLong(row -> chunk.firstRow() + row).toArray(),
                values));
      }
    }
    return rowBlocks;
  }

  @Override
  public Rows assemble(int shard, List<RowBlock> rowBlocks) {
    return Rows.of(shard, units.used().length, rowBlocks);
  }
}
