package stickbreak.core.internal.runtime.data;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.runtime.math.Keys;

/**
 * Deals unweighted rows to shards by hashes of their ids.
 *
 * @param columns the cells of a row, which its words follow
 */
public record HashSharder(int columns, int shards, long key, Encoder encoder) implements Sharder {
  /** Gives a row in the form of {@link Rows#row}, or null to leave it out. */
  public interface Encoder extends Serializable {
    double @Nullable [] encode(InputRow row, long id);
  }

  @Override
  public List<RowBlock> deal(Chunk chunk) {
    Map<Integer, RowBlock.Builder> blocks = new TreeMap<>();
    for (int row = 0; row < chunk.size(); row++) {
      long id = chunk.firstRow() + row;
      double[] encoded = encoder.encode(chunk.row(row), id);
      if (encoded != null) {
        int shard = (int) (shards * Keys.uniform(key, id));
        blocks
            .computeIfAbsent(shard, unused -> new RowBlock.Builder(shard, columns))
            .add(id, encoded);
      }
    }
    return blocks.values().stream().map(RowBlock.Builder::build).toList();
  }

  @Override
  public Rows assemble(int shard, List<RowBlock> rowBlocks) {
    return Rows.of(shard, columns, rowBlocks);
  }
}
