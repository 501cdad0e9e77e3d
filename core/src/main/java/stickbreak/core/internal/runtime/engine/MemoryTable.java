package stickbreak.core.internal.runtime.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import stickbreak.core.internal.runtime.data.Chunk;
import stickbreak.core.internal.runtime.data.Roles;
import stickbreak.core.internal.runtime.data.RowBlock;
import stickbreak.core.internal.runtime.data.Sharder;

/** A table held by the driver, and worked on by its threads. */
public record MemoryTable(List<String> columnNames, Roles roles, List<Chunk> chunks)
    implements Table {
  private static final int ROWS_IN_CHUNK = 8192;

  public MemoryTable(List<String> columnNames, List<Chunk> chunks) {
    this(columnNames, Roles.NONE, chunks);
  }

  public static MemoryTable of(List<String> columnNames, double[][] rows) {
    int columns = columnNames.size();
    List<Chunk> chunks = new ArrayList<>();
    for (int first = 0; first < rows.length; first += ROWS_IN_CHUNK) {
      int size = Math.min(ROWS_IN_CHUNK, rows.length - first);
      double[] values = new double[size * columns];
      for (int row = 0; row < size; row++) {
        System.arraycopy(rows[first + row], 0, values, row * columns, columns);
      }
      chunks.add(new Chunk(first, columns, values));
    }
    return new MemoryTable(columnNames, chunks);
  }

  @Override
  public String engineName() {
    return "driver";
  }

  @Override
  public long rows() {
    return chunks.stream().mapToLong(Chunk::size).sum();
  }

  @Override
  public <R> R scan(Pass<Chunk, R> pass) {
    return pass.reduce(chunks.parallelStream().map(pass::apply).toList());
  }

  @Override
  public Engine shard(Sharder sharder) {
    Map<Integer, List<RowBlock>> byShard =
        chunks.parallelStream()
            .flatMap(chunk -> sharder.deal(chunk).stream())
            .collect(Collectors.groupingBy(RowBlock::shard));
    return new DriverEngine(
        Parallel.map(
            sharder.shards(),
            shard -> sharder.assemble(shard, byShard.getOrDefault(shard, List.of()))));
  }
}
