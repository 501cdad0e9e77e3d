package stickbreak.core.internal.runtime.engine;

import stickbreak.core.internal.runtime.data.Rows;

/** Holds the shards and runs passes over them. Replies are reduced in the order of the shards. */
public interface Engine extends AutoCloseable {
  int shards();

  /** Runs a pass that needs no labels. */
  <R> R read(Pass<Rows, R> pass);

  default long countRows() {
    return read(Pass.of(rows -> (long) rows.size(), Long::sum));
  }

  /** Replaces each shard's rows. Allowed only before the first round. */
  void rearrange(Rearrangement rearrangement);

  /** Runs a round, and keeps each shard's new state for the next. */
  <R> R advance(Round<R> round);

  /** Writes each shard's state. The engine may read the files until its next save, or its end. */
  ShardFiles save(FileStore fileStore);

  /** Takes saved states in place of its own. */
  void restore(ShardFiles saved);

  /** Releases all that the engine holds. */
  @Override
  void close();
}
