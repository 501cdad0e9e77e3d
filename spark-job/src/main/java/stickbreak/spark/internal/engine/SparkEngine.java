package stickbreak.spark.internal.engine;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.runtime.data.RowBlock;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.data.Sharder;
import stickbreak.core.internal.runtime.engine.Engine;
import stickbreak.core.internal.runtime.engine.FileStore;
import stickbreak.core.internal.runtime.engine.Pass;
import stickbreak.core.internal.runtime.engine.Rearrangement;
import stickbreak.core.internal.runtime.engine.Round;
import stickbreak.core.internal.runtime.engine.ShardFiles;

/**
 * Runs passes over shards that executors hold, one shard in each partition.
 *
 * <p>The rows are one cached RDD. Each round adds a {@link StateRdd} beside them and drops the one
 * before. What a lost state needs to be made again is in the {@link Journal}.
 */
public final class SparkEngine implements Engine {
  public static final int ROUNDS_BETWEEN_CHECKPOINTS = 40;

  private final JavaSparkContext context;
  private final JavaRDD<Serialised<RowBlock>> rowBlocks;
  private final @Nullable CheckpointFolder folder;

  /** What the rows' lineage needs. Broadcast, so that it does not travel with every round. */
  private final List<Broadcast<?>> lineage = new ArrayList<>();

  /** The rounds since the last checkpoint. */
  private final List<Broadcast<?>> journalled = new ArrayList<>();

  private JavaRDD<Serialised<Rows>> rows;
  private @Nullable StateRdd state;
  private Journal journal = Journal.from(null);
  private boolean closed;

  /** {@code rowBlocks} has one partition for each shard, straight from their shuffle. */
  SparkEngine(
      JavaRDD<Serialised<RowBlock>> rowBlocks, Sharder sharder, @Nullable String checkpointDir) {
    this.context = JavaSparkContext.fromSparkContext(rowBlocks.context());
    this.rowBlocks = rowBlocks;
    this.folder = checkpointDir == null ? null : new CheckpointFolder(context, checkpointDir);
    this.rows = cached(new RowsRdd(rowBlocks.rdd(), share(sharder)).toJavaRDD());
  }

  private <T> Broadcast<Serialised<T>> share(T value) {
    Broadcast<Serialised<T>> shared = context.broadcast(new Serialised<>(value));
    lineage.add(shared);
    return shared;
  }

  private static JavaRDD<Serialised<Rows>> cached(JavaRDD<Serialised<Rows>> rows) {
    return rows.setName("Stickbreak rows").persist(StorageLevel.MEMORY_AND_DISK());
  }

  @Override
  public int shards() {
    return rows.getNumPartitions();
  }

  @Override
  public <R> R read(Pass<Rows, R> pass) {
    return Jobs.reduce(rows, shard -> Bytes.of(pass.apply(shard.next().open())), pass);
  }

  @Override
  public void rearrange(Rearrangement rearrangement) {
    if (state != null) {
      throw new IllegalStateException("Rows cannot move once they have labels.");
    }
    Broadcast<Serialised<Rearrangement>> shared = share(rearrangement);
    JavaRDD<Serialised<Rows>> before = rows;
    rows = cached(before.map(shard -> new Serialised<>(shared.value().open().apply(shard.open()))));
    try {
      // Asking for a partition caches it.
      Jobs.collect(rows, shard -> Jobs.NO_REPLY);
    } finally {
      before.unpersist(false);
    }
  }

  @Override
  public <R> R advance(Round<R> round) {
    Broadcast<byte[]> entry = context.broadcast(journal.entryFor(round));
    journalled.add(entry);

    StateRdd next = new StateRdd(rows.rdd(), journal.then(entry), state);
    next.setName("Stickbreak labels").persist(StorageLevel.MEMORY_AND_DISK());
    R reply;
    try {
      reply = Jobs.reduce(next.toJavaRDD(), new StateRdd.Reply(), round);
    } catch (Throwable failure) {
      if (!context.sc().isStopped()) {
        next.unpersist(false);
      }
      throw failure;
    }

    if (state != null) {
      state.unpersist(false);
    }
    state = next;
    journal = journal.then(entry);
    // The driver keeps its copy for a replay.
    entry.unpersist(false);
    next.settle(journal);
    if (folder != null && journalled.size() >= ROUNDS_BETWEEN_CHECKPOINTS) {
      folder.save(this);
    }
    return reply;
  }

  @Override
  public ShardFiles save(FileStore fileStore) {
    StateRdd current = Objects.requireNonNull(state);
    JavaRDD<byte[]> names =
        rows.zipPartitions(
            current.toJavaRDD(),
            (shard, block) ->
                List.of(
                        Bytes.of(
                            ShardFiles.write(
                                fileStore, shard.next().open(), block.next().open().state())))
                    .iterator());
    ShardFiles saved = new ShardFiles(fileStore, Jobs.collect(names, Iterator::next));
    startJournal(saved);
    current.settle(journal);
    return saved;
  }

  @Override
  public void restore(ShardFiles saved) {
    if (state != null) {
      state.unpersist(false);
      state = null;
    }
    startJournal(saved);
  }

  private void startJournal(ShardFiles saved) {
    journal = Journal.from(saved);
    destroy(journalled);
  }

  @Override
  public void close() {
    if (closed) {
      return;
    }
    closed = true;
    try (CheckpointFolder deletedLast = folder) {
      if (context.sc().isStopped()) {
        return;
      }
      if (state != null) {
        state.unpersist(false);
      }
      rows.unpersist(false);
      // This stops at the table, which is still persisted, and so spares the caller's own shuffles.
      rowBlocks.rdd().cleanShuffleDependencies(false);
      destroy(journalled);
      destroy(lineage);
    }
  }

  private static void destroy(List<Broadcast<?>> broadcasts) {
    broadcasts.forEach(Broadcast::destroy);
    broadcasts.clear();
  }
}
