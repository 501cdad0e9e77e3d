package stickbreak.core.internal.mixture.stream;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.Statistics;
import stickbreak.core.internal.runtime.data.Entries;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Rng;

/** Grows new components from the rows that the mixture fits worst. */
final class StreamBirths {
  /** The nats by which a new component must win. */
  static final double SURE = 15;

  /** And for each of its rows or words, so that huge batches do not tile every small flaw. */
  static final double LEAST_GAIN = 0.05;

  private static final int FIRST_ROWS = 8;
  private static final double LEAST_ROWS = 7.5;
  private static final int STEPS = 6;
  private static final int MOST_TRIES = 8;

  /** The weight of a heavy-tailed copy of each Gaussian, which a newborn must beat too. */
  private static final double TAIL_WEIGHT = 0.3;

  /** Outliers gather over several steps, and so seem up to this many times as dense. */
  private static final double MOST_GATHERING = 8;

  private final ClusterRegistry registry;
  private final StreamFamily streamFamily;
  private final Rows rows;
  private final int[] labels;
  private final double[] logDensities;

  private StreamBirths(ClusterRegistry registry, Rows rows, SoftAssignments assignments) {
    this.registry = registry;
    streamFamily = registry.streamFamily();
    this.rows = rows;
    labels = assignments.likeliest();
    logDensities = assignments.logDensities().clone();
  }

  /** The statistics of each new component, up to {@code most}. */
  static List<Statistics> find(
      ClusterRegistry registry, Rows rows, SoftAssignments assignments, int most, Rng rng) {
    StreamBirths search = new StreamBirths(registry, rows, assignments);
    int[] outliers = assignments.outliers();
    int[] misfits = misfits(rows, assignments);
    List<Statistics> born = new ArrayList<>();
    int tries = Math.min(MOST_TRIES, 1 + rows.size() / 1500);
    for (int[] pool : List.of(outliers, misfits)) {
      int[] left = pool;
      for (int failures = 0; failures < tries && born.size() < most; ) {
        left =
            Arrays.stream(left)
                .filter(row -> search.logDensities[row] < assignments.logDensities()[row] + 1)
                .toArray();
        if (left.length < FIRST_ROWS) {
          break;
        }
        Statistics grown = search.grow(left[rng.below(left.length)], left);
        if (grown == null) {
          failures++;
        } else {
          born.add(grown);
        }
      }
    }
    return born;
  }

  /**
   * The 2% or so of the rows that lie furthest below the usual density of their component's rows.
   */
  private static int[] misfits(Rows rows, SoftAssignments assignments) {
    int[] labels = assignments.likeliest();
    double[] logs = new double[assignments.components().size()];
    double[] lengths = new double[logs.length];
    double[] length = new double[labels.length];
    Entries words = rows.words();
    for (int row = 0; row < labels.length; row++) {
      length[row] = words.size(row) == 0 ? 1 : 0;
      for (int at = words.start(row); at < words.start(row + 1); at++) {
        length[row] += words.values()[at];
      }
      if (labels[row] >= 0) {
        logs[labels[row]] += assignments.logDensities()[row];
        lengths[labels[row]] += length[row];
      }
    }
    double[] scores = new double[labels.length];
    Arrays.setAll(
        scores,
        row ->
            labels[row] < 0
                ? Double.POSITIVE_INFINITY
                : (assignments.logDensities()[row]
                        - length[row] * logs[labels[row]] / lengths[labels[row]])
                    / Math.sqrt(length[row]));
    return lowest(scores, Math.max(2 * FIRST_ROWS, labels.length / 50));
  }

  private static int[] lowest(double[] scores, int count) {
    PriorityQueue<Integer> kept =
        new PriorityQueue<>(Comparator.comparingDouble(index -> -scores[index]));
    double limit = Double.POSITIVE_INFINITY;
    for (int index = 0; index < scores.length; index++) {
      if (scores[index] < limit) {
        kept.add(index);
        if (kept.size() > count) {
          limit = scores[kept.remove()];
        }
      }
    }
    return kept.stream().mapToInt(Integer::intValue).sorted().toArray();
  }

  /**
   * Fits one more component by EM, from the seed's neighbours in the pool, with the rest held
   * still. Its gain is the ELBO's: evidence + Σ r·log(π / r·p) + Σ (1 − r)·log((1 − π) / (1 − r)),
   * where p is a row's density so far.
   */
  private @Nullable Statistics grow(int seed, int[] pool) {
    Family family = streamFamily.family();
    float[] near =
        family.posterior(family.of(rows, seed)).predictive().logDensities(rows.select(pool));
    double[] distances = new double[pool.length];
    Arrays.setAll(
        distances, at -> (streamFamily.isGaussian() ? 0 : logDensities[pool[at]]) - near[at]);
    Statistics grown =
        family.of(
            rows, Arrays.stream(lowest(distances, FIRST_ROWS)).map(at -> pool[at]).toArray(), null);
    int[] members = new int[rows.size()];
    float[] weights = new float[rows.size()];
    double[] rises = new double[rows.size()];
    int size = 0;
    double gain = 0;
    for (int step = 0; step < STEPS; step++) {
      double share = grown.count() / (rows.size() + 1);
      double logRest = Logs.log1p(-share);
      double logOdds = Logs.log(share) - logRest;
      float[] logs = streamFamily.density(grown).logDensities(rows);
      size = 0;
      gain = rows.size() * logRest;
      for (int row = 0; row < members.length; row++) {
        double odds = logOdds + logs[row] - logDensities[row];
        if (odds > -7) {
          double rise = Math.max(0, odds) + Logs.log1p(Logs.exp(-Math.min(50, Math.abs(odds))));
          members[size] = row;
          rises[size] = rise;
          weights[size] = (float) Logs.exp(odds - rise);
          gain += rise - weights[size++] * (double) logs[row];
        }
      }
      grown = family.of(rows, Arrays.copyOf(members, size), Arrays.copyOf(weights, size));
      if (grown.count() < LEAST_ROWS / 2) {
        return null;
      }
    }
    double margin =
        gain + streamFamily.evidence(grown) - SURE - LEAST_GAIN * streamFamily.observations(grown);
    if (grown.count() < LEAST_ROWS
        || !(margin > 0)
        || margin < tailCredit(Arrays.copyOf(members, size), weights)) {
      return null;
    }
    for (int at = 0; at < size; at++) {
      logDensities[members[at]] += rises[at];
    }
    return grown;
  }

  /** How much better these weighted rows would fit if the old Gaussians had heavy tails. */
  private double tailCredit(int[] members, float[] weights) {
    if (!streamFamily.isGaussian()) {
      return 0;
    }
    Rows picked = rows.select(members);
    double[] tails = new double[members.length];
    Arrays.fill(tails, Double.NEGATIVE_INFINITY);
    for (Statistics old : registry.statistics()) {
      float[] logs = streamFamily.heavyTailed(old, 1).logDensities(picked);
      double logWeight = Logs.log(TAIL_WEIGHT * old.count() / registry.rows());
      Arrays.setAll(tails, at -> Math.max(tails[at], logWeight + logs[at]));
    }
    double gathering = Logs.log(Math.min(MOST_GATHERING, 1 + registry.rows() / rows.size()));
    return IntStream.range(0, members.length)
        .mapToDouble(
            at ->
                weights[at]
                    * Math.max(
                        0,
                        tails[at]
                            + (labels[members[at]] < 0 ? gathering : 0)
                            - logDensities[members[at]]))
        .sum();
  }
}
