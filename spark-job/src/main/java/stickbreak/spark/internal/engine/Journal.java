package stickbreak.spark.internal.engine;

import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.engine.Round;
import stickbreak.core.internal.runtime.engine.ShardFiles;
import stickbreak.core.internal.runtime.engine.ShardState;

/**
 * The rounds since the last checkpoint. Each round's broadcast names the one before it, so a
 * journal has the same size however long it is.
 *
 * @param start null if the rounds start from the initial state
 * @param last null if there is no round since the start
 */
record Journal(@Nullable ShardFiles start, @Nullable Broadcast<byte[]> last)
    implements Serializable {
  private record Entry(Round<?> round, @Nullable Broadcast<byte[]> earlier)
      implements Serializable {}

  static Journal from(@Nullable ShardFiles start) {
    return new Journal(start, null);
  }

  /** What to broadcast for the next round. */
  byte[] entryFor(Round<?> round) {
    return Bytes.of(new Entry(round, last));
  }

  Journal then(Broadcast<byte[]> entry) {
    return new Journal(start, entry);
  }

  Round<?> lastRound() {
    return open(Objects.requireNonNull(last)).round();
  }

  ShardState beginning(Rows rows) {
    return start == null ? ShardState.initial() : start.read(rows);
  }

  /** The shard's state after the last round. */
  ShardState replay(Rows rows) {
    Deque<Broadcast<byte[]>> entries = new ArrayDeque<>();
    for (Broadcast<byte[]> entry = last; entry != null; entry = open(entry).earlier()) {
      entries.push(entry);
    }
    ShardState state = beginning(rows);
    while (!entries.isEmpty()) {
      state = open(entries.pop()).round().apply(rows, state).state();
    }
    return state;
  }

  private static Entry open(Broadcast<byte[]> entry) {
    return Bytes.read(entry.value());
  }
}
