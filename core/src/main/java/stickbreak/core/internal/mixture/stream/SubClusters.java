package stickbreak.core.internal.mixture.stream;

import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.Statistics;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.math.Indices;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.math.Vectors;

/**
 * The two halves that a component would split into, after Chang and Fisher (2013).
 *
 * @param steps since they were seeded
 */
record SubClusters(
    Statistics first, Statistics second, PredictiveComparison comparison, int steps) {
  private static final int LEAST_ROWS = 8;
  private static final int SEEDING_STEPS = 3;
  private static final int SEED_TRIES = 4;

  /** Halves that do not lead are seeded again after this many steps. */
  private static final int PATIENCE = 8;

  /** Halves about two far rows of these; null if there are too few. */
  static @Nullable SubClusters seed(
      StreamFamily streamFamily, Rows rows, float[] weights, Rng rng) {
    int[] held = Indices.where(weights.length, row -> weights[row] > 0.5);
    if (held.length < LEAST_ROWS) {
      return null;
    }
    Family family = streamFamily.family();
    float[] one =
        family
            .posterior(family.of(rows, held[rng.below(held.length)]))
            .predictive()
            .logDensities(rows);
    int far = held[rng.below(held.length)];
    for (int tries = 1; tries < SEED_TRIES; tries++) {
      int row = held[rng.below(held.length)];
      far = one[row] < one[far] ? row : far;
    }
    float[] other = family.posterior(family.of(rows, far)).predictive().logDensities(rows);
    float[] toFirst =
        Vectors.floats(weights.length, row -> one[row] > other[row] ? weights[row] : 0);
    SubClusters none =
        new SubClusters(family.empty(), family.empty(), PredictiveComparison.NONE, 0);
    SubClusters halves = none.plus(family, rows, weights, toFirst, PredictiveComparison.NONE);
    for (int step = 0; step < SEEDING_STEPS && halves.smaller() >= 1; step++) {
      PredictiveComparison.divide(
          streamFamily, halves.first, halves.second, rows, weights, toFirst);
      halves = none.plus(family, rows, weights, toFirst, PredictiveComparison.NONE);
    }
    return halves;
  }

  SubClusters aged(double decay, double @Nullable [] drift) {
    return new SubClusters(
        StreamFamily.aged(first, decay, drift),
        StreamFamily.aged(second, decay, drift),
        comparison.times(decay),
        steps);
  }

  /** Predicts the rows, against the whole component, and then learns from them. */
  SubClusters learn(
      StreamFamily streamFamily, Statistics whole, Rows rows, float[] weights, double decay) {
    float[] toFirst = new float[weights.length];
    PredictiveComparison next =
        comparison.times(decay).plus(streamFamily, first, second, whole, rows, weights, toFirst);
    // A lead never falls below 0, so that halves do not pay for the time in which they knew little.
    return aged(decay, null)
        .plus(
            streamFamily.family(),
            rows,
            weights,
            toFirst,
            next.lead() > 0 ? next : PredictiveComparison.NONE);
  }

  private SubClusters plus(
      Family family, Rows rows, float[] weights, float[] toFirst, PredictiveComparison next) {
    int[] all = Indices.all(weights.length);
    float[] toSecond = Vectors.floats(all.length, row -> weights[row] - toFirst[row]);
    return new SubClusters(
        first.plus(family.of(rows, all, toFirst)),
        second.plus(family.of(rows, all, toSecond)),
        next,
        steps + 1);
  }

  private double smaller() {
    return Math.min(first.count(), second.count());
  }

  boolean leads() {
    return comparison.lead() >= 3;
  }

  boolean isSpent() {
    return smaller() < 1 || (steps >= PATIENCE && !leads()) || steps >= 8 * PATIENCE;
  }

  /**
   * Whether the lead is sure, and large for the smaller half's part of the rows. Clusters that
   * merged part again on less.
   */
  boolean wins(StreamFamily streamFamily, boolean wereTwo) {
    double observations =
        Math.min(streamFamily.observations(first), streamFamily.observations(second))
            * comparison.rows()
            / (first.count() + second.count());
    return smaller() >= LEAST_ROWS
        && comparison.lead()
            > (wereTwo ? 0.4 : 1) * (StreamBirths.SURE + StreamBirths.LEAST_GAIN * observations);
  }
}
