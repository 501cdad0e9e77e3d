package stickbreak.core.internal.runtime.engine;

import java.io.Serializable;
import stickbreak.core.internal.runtime.data.Rows;

/**
 * What a shard carries from round to round. A round makes a new one and never changes the old.
 *
 * @param labels by chain and row
 * @param logPriorPredictive by row; the prior is frozen, so the first round computes it for all
 * @param fills by chain, the values in the missing Gaussian cells
 */
public record ShardState(int[][] labels, float[] logPriorPredictive, float[][] fills)
    implements Serializable {
  public ShardState(int[][] labels, float[] logPriorPredictive) {
    this(labels, logPriorPredictive, new float[0][]);
  }

  /** The state before the first round. */
  public static ShardState initial() {
    return new ShardState(new int[0][], new float[0]);
  }

  /** The same state with other labels for one chain. */
  public ShardState withLabels(int chain, int[] chainLabels) {
    int[][] all = labels.clone();
    all[chain] = chainLabels;
    return new ShardState(all, logPriorPredictive, fills);
  }

  /** The rows as a chain last filled them. */
  public Rows filled(Rows rows, int chain) {
    return rows.hasMissing() && chain < fills.length ? rows.withFills(fills[chain]) : rows;
  }
}
