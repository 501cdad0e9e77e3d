package stickbreak.core.internal.inference.onepass;

import java.util.Arrays;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.Posterior;
import stickbreak.core.internal.bayes.family.Statistics;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.math.Logs;

/**
 * A component during a pass. A posterior costs far more than a row, so rows wait until they amount
 * to a small share of it. A small component therefore learns from each row at once.
 */
final class RunningComponent {
  private static final double MOST_WAITING_SHARE = 1.0 / 16;
  private static final int MOST_WAITING_ROWS = 256;

  private final Family family;
  private final Rows rows;
  private final int born;
  private final int[] waiting = new int[MOST_WAITING_ROWS];
  private final float[] weights = new float[MOST_WAITING_ROWS];
  private int waitingRows;
  private double waitingWeight;
  private Posterior posterior;
  private double logCount;

  /** {@code born} is how many rows the pass had read by then. */
  RunningComponent(Family family, Rows rows, Statistics statistics, int born) {
    this.family = family;
    this.rows = rows;
    this.born = born;
    posterior = family.posterior(statistics);
    logCount = Logs.log(statistics.count());
  }

  int born() {
    return born;
  }

  /** log [count × predictive]; or −∞, if it is sure to lie below the floor. */
  double logTerm(double[] cells, double floor) {
    return logCount + posterior.logPredictive(cells, floor - logCount);
  }

  void add(int row, double share) {
    waiting[waitingRows] = row;
    weights[waitingRows] = (float) (share * rows.weight(row));
    waitingWeight += weights[waitingRows++];
    if (waitingRows == MOST_WAITING_ROWS
        || waitingWeight > MOST_WAITING_SHARE * posterior.count()) {
      learn();
    }
  }

  /** Of all its rows, the waiting ones too. */
  Statistics statistics() {
    if (waitingRows > 0) {
      learn();
    }
    return posterior.statistics();
  }

  private void learn() {
    Statistics more =
        family.of(rows, Arrays.copyOf(waiting, waitingRows), Arrays.copyOf(weights, waitingRows));
    posterior = family.posterior(posterior.statistics().plus(more));
    logCount = Logs.log(posterior.count());
    waitingRows = 0;
    waitingWeight = 0;
  }
}
