package stickbreak.core.internal.inference.mcmc;

import java.io.Serializable;
import java.util.Arrays;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.math.Keys;

/**
 * A uniform number for each row in one round, from a hash. The pass before can therefore report
 * each component's lowest mark, which saves the round a second pass.
 *
 * @param unmarkedShard a shard whose rows all get {@link #NONE}, or {@link #NO_SHARD}
 * @param lowEnough any mark below this serves the sampler as well as the lowest
 */
public record RowUniforms(long key, int unmarkedShard, double lowEnough) implements Serializable {
  static final int NO_SHARD = -1;

  /** Above every real mark. */
  static final double NONE = 1;

  double of(Rows rows, int row) {
    return rows.shard() == unmarkedShard ? NONE : Keys.uniform(key, rows.id(row));
  }

  /** For each label below {@code count}, its rows' lowest mark or one that is low enough. */
  double[] lowest(Rows rows, int[] labels, int count) {
    double[] lowest = new double[count];
    Arrays.fill(lowest, NONE);
    for (int row = 0; row < labels.length; row++) {
      int label = labels[row];
      if (lowest[label] >= lowEnough) {
        double mark = of(rows, row);
        if (mark < lowest[label]) {
          lowest[label] = mark;
        }
      }
    }
    return lowest;
  }
}
