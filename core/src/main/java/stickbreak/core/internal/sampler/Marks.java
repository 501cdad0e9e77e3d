package stickbreak.core.internal.sampler;

import java.io.Serializable;
import stickbreak.core.internal.data.Rows;
import stickbreak.core.internal.math.Keys;

/**
 * A uniform number for each row in one round, from a hash. The pass before can therefore report
 * each component's lowest mark, which saves the round a second pass.
 *
 * @param unmarkedShard a shard whose rows all get {@link #NONE}, or {@link #NO_SHARD}
 */
public record Marks(long key, int unmarkedShard) implements Serializable {
  static final int NO_SHARD = -1;

  /** Above every real mark. */
  static final double NONE = 1;

  double of(Rows rows, int row) {
    return rows.shard() == unmarkedShard ? NONE : Keys.uniform(key, rows.id(row));
  }
}
