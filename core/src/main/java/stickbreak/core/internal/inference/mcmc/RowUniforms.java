package stickbreak.core.internal.inference.mcmc;

import java.io.Serializable;
import java.util.Arrays;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.math.Keys;

/**
 * A uniform number for each row in one round, from a hash. The pass before can therefore report
 * each component's lowest uniform, which saves the round a second pass.
 *
 * @param exemptShard a shard whose rows all get {@link #NONE}, or {@link #NO_SHARD}
 * @param lowEnough any uniform below this serves the sampler as well as the lowest
 */
public record RowUniforms(long key, int exemptShard, double lowEnough) implements Serializable {
  static final int NO_SHARD = -1;

  /** Above every real uniform. */
  static final double NONE = 1;

  double of(Rows rows, int row) {
    return rows.shard() == exemptShard ? NONE : Keys.uniform(key, rows.id(row));
  }

  /** For each label below {@code count}, its rows' lowest uniform or one that is low enough. */
  double[] lowest(Rows rows, int[] labels, int count) {
    double[] lowest = new double[count];
    Arrays.fill(lowest, NONE);
    for (int row = 0; row < labels.length; row++) {
      int label = labels[row];
      if (lowest[label] >= lowEnough) {
        double uniform = of(rows, row);
        if (uniform < lowest[label]) {
          lowest[label] = uniform;
        }
      }
    }
    return lowest;
  }
}
