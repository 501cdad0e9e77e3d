package stickbreak.core.internal.latent.features.discrete;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.runtime.data.Chunk;
import stickbreak.core.internal.runtime.data.InputRow;
import stickbreak.core.internal.runtime.data.RowBlock;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.data.Sharder;
import stickbreak.core.internal.runtime.math.Keys;

/** Checks rows and deals them as they are, by hashes of their ids. Rows with no value stay out. */
record CellSharder(Likelihood likelihood, List<String> names, int shards, long key)
    implements Sharder {
  static OutcomeCounts[] cells(Likelihood likelihood, Rows rows) {
    return IntStream.range(0, rows.size())
        .mapToObj(row -> likelihood.read(rows.row(row)))
        .toArray(OutcomeCounts[]::new);
  }

  @Override
  public List<RowBlock> deal(Chunk chunk) {
    Map<Integer, List<Integer>> byShard = new TreeMap<>();
    for (int row = 0; row < chunk.size(); row++) {
      long id = chunk.firstRow() + row;
      if (isUsable(chunk.row(row), id)) {
        byShard
            .computeIfAbsent((int) (shards * Keys.uniform(key, id)), unused -> new ArrayList<>())
            .add(row);
      }
    }
    return byShard.entrySet().stream()
        .map(entry -> pack(entry.getKey(), chunk, entry.getValue()))
        .toList();
  }

  private boolean isUsable(InputRow row, long id) {
    if (row.weight() != 1) {
      throw new BadInputException(
          "The binomial and double families take no row weights: leave the weights out.");
    }
    try {
      return !likelihood
          .read(row.toDense(), column -> "column '" + names.get(column) + "'")
          .isEmpty();
    } catch (BadInputException bad) {
      throw new BadInputException("Row " + id + " (counting from 0): " + bad.getMessage());
    }
  }

  private RowBlock pack(int shard, Chunk chunk, List<Integer> rows) {
    float[] values = new float[rows.size() * names.size()];
    int at = 0;
    for (int row : rows) {
      for (double value : chunk.row(row).toDense()) {
        values[at++] = (float) value;
      }
    }
    return new RowBlock(
        shard, rows.stream().mapToLong(row -> chunk.firstRow() + row).toArray(), values);
  }

  @Override
  public Rows assemble(int shard, List<RowBlock> rowBlocks) {
    return Rows.of(shard, names.size(), rowBlocks);
  }
}
