package stickbreak.core.internal.family;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.data.Rows;

/** A likelihood with its prior, on standardised rows. Immutable. */
public interface Family extends Serializable {
  int columns();

  /** The statistics of no rows. */
  Statistics empty();

  /** The statistics of one row. */
  Statistics of(double[] row);

  /** The statistics of the picked rows, each counted by its weight, or once if there are none. */
  Statistics of(Rows rows, int[] picked, float @Nullable [] weights);

  Posterior posterior(Statistics statistics);

  /** What the rows themselves show, with no prior. */
  Blob describe(Statistics statistics);

  default Density priorPredictive() {
    return posterior(empty()).predictive();
  }
}
