package stickbreak.core.internal.engine;

import java.io.Serializable;

/**
 * What a shard carries from round to round. A round makes a new one and never changes the old.
 *
 * @param labels by chain and row
 * @param logPriorPredictive by row; the prior is frozen, so the first round computes it for all
 */
public record ShardState(int[][] labels, float[] logPriorPredictive) implements Serializable {
  /** The state before the first round. */
  public static ShardState initial() {
    return new ShardState(new int[0][], new float[0]);
  }
}
