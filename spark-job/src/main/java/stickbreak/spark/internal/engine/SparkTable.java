package stickbreak.spark.internal.engine;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.runtime.data.Chunk;
import stickbreak.core.internal.runtime.data.Limits;
import stickbreak.core.internal.runtime.data.Roles;
import stickbreak.core.internal.runtime.data.RowBlock;
import stickbreak.core.internal.runtime.data.Sharder;
import stickbreak.core.internal.runtime.engine.Engine;
import stickbreak.core.internal.runtime.engine.MemoryTable;
import stickbreak.core.internal.runtime.engine.Pass;
import stickbreak.core.internal.runtime.engine.Table;

/**
 * A DataFrame's inputs, read once.
 *
 * <p>They are kept on the executors' disks from the start. A fit scans them only a few times, so
 * the memory is better left to the shards.
 */
public final class SparkTable implements Table, AutoCloseable {
  private final JavaRDD<Serialised<RowBatch>> batches;
  private final JavaRDD<Chunk> chunks;
  private final List<String> names;
  private final Roles roles;
  private final long rows;
  private final long stored;
  private final @Nullable String checkpointDir;
  private final List<Engine> engines = new ArrayList<>();

  /**
   * Reads and checks every row. The engines put their checkpoints in the folder, if there is one.
   */
  public static SparkTable read(
      Dataset<?> data, InputVectors vectors, @Nullable String checkpointDir) {
    Dataset<?> selected =
        vectors.weight() == null
            ? data.select(vectors.values())
            : data.select(vectors.values(), vectors.weight());
    DataType type = selected.schema().fields()[0].dataType();
    JavaRDD<Serialised<RowBatch>> batches =
        selected
            .queryExecution()
            .toRdd()
            .toJavaRDD()
            .mapPartitions(rows -> new BatchReader(rows, type))
            .setName("Stickbreak input")
            .persist(StorageLevel.DISK_ONLY());
    try {
      return new SparkTable(batches, vectors, checkpointDir);
    } catch (Throwable failure) {
      release(batches);
      throw failure;
    }
  }

  private SparkTable(
      JavaRDD<Serialised<RowBatch>> batches, InputVectors vectors, @Nullable String checkpointDir) {
    List<PartitionRead> reads =
        Jobs.collect(batches, partition -> Bytes.of(PartitionRead.of(partition)));
    if (reads.stream().allMatch(PartitionRead.EMPTY::equals)) {
      throw new BadInputException("The input has no rows: give at least one.");
    }
    // Inputs whose names are known have a width even if every row is absent.
    int width =
        reads.stream()
            .mapToInt(PartitionRead::columns)
            .filter(n -> n > 0)
            .findFirst()
            .orElseGet(() -> vectors.names().apply(0).size());
    if (width > Limits.SPARSE_COLUMNS) {
      throw new BadInputException(
          "Column '%s' has length %d, and the limit is %d: hash or select fewer features."
              .formatted(vectors.name(), width, Limits.SPARSE_COLUMNS));
    }
    this.names = vectors.names().apply(width);
    long[] starts = new long[reads.size() + 1];
    for (int partition = 0; partition < reads.size(); partition++) {
      PartitionRead read = reads.get(partition);
      check(read, starts[partition], vectors.name(), names);
      starts[partition + 1] = starts[partition] + read.rows();
    }
    if (width == 0) {
      throw new BadInputException(
          "Column '%s' is null or empty in every row: give rows with values."
              .formatted(vectors.name()));
    }
    this.roles = vectors.roles().apply(names);
    this.stored = reads.stream().mapToLong(PartitionRead::stored).sum();
    this.rows = starts[reads.size()];
    this.batches = batches;
    this.chunks =
        batches.mapPartitionsWithIndex(
            (partition, items) ->
                new ChunkIterator(items, starts[partition], width, reads.get(partition)),
            false);
    this.checkpointDir = checkpointDir;
  }

  private static void check(PartitionRead read, long start, String column, List<String> names) {
    if (read.columns() > 0 && read.columns() != names.size()) {
      throw new RowFault.Ragged(read.columns()).at(row(start + read.firstPresent()), column, names);
    }
    if (read.fault() != null) {
      throw read.fault().at(row(start + read.rows()), column, names);
    }
  }

  private static String row(long place) {
    return "row " + place + " (counting from 0)";
  }

  @Override
  public String engineName() {
    return "spark";
  }

  @Override
  public long rows() {
    return rows;
  }

  @Override
  public List<String> columnNames() {
    return names;
  }

  @Override
  public Roles roles() {
    return roles;
  }

  /** The mean number of values that a row stores. */
  public int storedInRow() {
    return (int) Math.ceil(stored / (double) rows);
  }

  @Override
  public <R> R scan(Pass<Chunk, R> pass) {
    return Jobs.reduce(chunks, partition -> fold(pass, partition), pass);
  }

  private static <R> byte[] fold(Pass<Chunk, R> pass, Iterator<Chunk> chunks) {
    if (!chunks.hasNext()) {
      return Jobs.NO_REPLY;
    }
    R reply = pass.apply(chunks.next());
    while (chunks.hasNext()) {
      reply = pass.combine(reply, pass.apply(chunks.next()));
    }
    return Bytes.of(reply);
  }

  @Override
  public Engine shard(Sharder sharder) {
    JavaRDD<Serialised<RowBlock>> rowBlocks =
        chunks
            .flatMap(chunk -> sharder.deal(chunk).iterator())
            .mapToPair(rowBlock -> new Tuple2<>(rowBlock.shard(), new Serialised<>(rowBlock)))
            .partitionBy(new HashPartitioner(sharder.shards()))
            .values();
    Engine engine = new SparkEngine(rowBlocks, sharder, checkpointDir);
    engines.add(engine);
    return engine;
  }

  /** The same table in the driver's memory. */
  public MemoryTable collect() {
    List<List<Chunk>> partitions =
        Jobs.collect(
            chunks,
            partition -> {
              List<Chunk> all = new ArrayList<>();
              partition.forEachRemaining(all::add);
              return Bytes.of(all);
            });
    return new MemoryTable(names, roles, partitions.stream().flatMap(List::stream).toList());
  }

  @Override
  public void close() {
    try {
      engines.forEach(Engine::close);
    } finally {
      release(batches);
    }
  }

  private static void release(JavaRDD<?> cached) {
    if (!cached.context().isStopped()) {
      cached.unpersist(false);
    }
  }
}
