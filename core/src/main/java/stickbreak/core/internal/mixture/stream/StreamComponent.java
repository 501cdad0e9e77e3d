package stickbreak.core.internal.mixture.stream;

import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.bayes.family.Statistics;

/**
 * One component of a stream's mixture.
 *
 * @param serial its own number, never reused
 * @param cluster the id that users see, which several components may share
 * @param statistics of its rows, decayed
 * @param halves its sub-clusters; null until it has had rows enough in one step
 * @param valleyLimit the valley ratio under which its cluster comes apart
 */
record StreamComponent(
    long serial,
    int cluster,
    Statistics statistics,
    @Nullable SubClusters halves,
    double valleyLimit,
    Absence absence) {
  /**
   * A run of steps that gave a component next to no rows.
   *
   * @param share its share of the rows before the run
   * @param rows of the stream since then
   * @param received of those
   * @param decay since then
   */
  record Absence(double share, double rows, double received, double decay) {
    static final Absence NONE = new Absence(0, 0, 0, 1);
  }

  static StreamComponent of(long serial, int cluster, Statistics statistics, double valleyLimit) {
    return new StreamComponent(serial, cluster, statistics, null, valleyLimit, Absence.NONE);
  }

  double count() {
    return statistics.count();
  }

  StreamComponent in(int other, double otherLimit) {
    return new StreamComponent(serial, other, statistics, halves, otherLimit, absence);
  }
}
