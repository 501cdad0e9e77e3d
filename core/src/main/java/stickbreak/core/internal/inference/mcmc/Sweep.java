package stickbreak.core.internal.inference.mcmc;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.bayes.family.Density;
import stickbreak.core.internal.bayes.family.WeightedDensities;
import stickbreak.core.internal.runtime.data.Rows;

/** A shard's half of a round. */
public interface Sweep extends Serializable {
  /** The label of a row that has no component yet. */
  int UNASSIGNED = -1;

  /** Labels below this mean the same on every shard. A shard numbers its own births from here. */
  int known();

  /** Redraws the labels in place. */
  void run(Rows rows, int[] labels, float[] logPriorPredictive);

  /** Keys its random numbers. */
  long key();

  /** Redraws the labels in place for an augmented family; returns any parameters, by label. */
  default List<@Nullable Density> runWithParameters(Rows rows, int[] labels) {
    run(rows, labels, new float[0]);
    return List.of();
  }

  static int[] unassigned(Rows rows) {
    int[] labels = new int[rows.size()];
    Arrays.fill(labels, UNASSIGNED);
    return labels;
  }

  /**
   * Comes first where rows have missing Gaussian cells: redraws those, and in place the labels of
   * their rows among shared components.
   */
  default Rows refill(Rows rows, int[] labels) {
    return rows;
  }

  /** A sweep whose known labels are the places of the components that the driver sent. */
  interface Among extends Sweep {
    WeightedDensities shared();

    @Override
    default int known() {
      return shared().size();
    }
  }
}
