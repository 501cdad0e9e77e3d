package stickbreak.core.internal.runtime.engine;

import java.io.Serializable;
import stickbreak.core.internal.runtime.data.Rows;

/**
 * One step of every chain. It is a pure function of its arguments, so a retried or replayed task
 * repeats itself exactly. Threads share one instance.
 */
public interface Round<R> extends Reducer<R> {
  Outcome<R> apply(Rows rows, ShardState before);

  /** A shard's new state, which stays with it, and its serialisable reply to the driver. */
  record Outcome<R>(ShardState state, R reply) implements Serializable {}
}
