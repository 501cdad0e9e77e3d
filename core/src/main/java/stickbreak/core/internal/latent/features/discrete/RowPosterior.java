package stickbreak.core.internal.latent.features.discrete;

import java.util.Arrays;
import java.util.BitSet;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Weights;

/**
 * A row's probable patterns, given the parameters and each feature's share of the rows. With few
 * features it sums over all patterns; otherwise over those that a best-first search meets. It draws
 * no random numbers. For one thread.
 */
final class RowPosterior {
  private static final int ALWAYS_ENUMERATED = 4;
  private static final int MOST_ENUMERATED = 8;

  /** The neighbours of a pattern this far below the best are not visited. */
  private static final double LOG_MARGIN = 3;

  private static final int MOST_SIDE_STEPS = 4;
  private static final double LEAST_SHARE = 1e-9;

  private final PatternLikelihoods chances;
  private final boolean swaps;
  private final double[] logOdds;
  private final double logOfNone;
  private int[] patterns = new int[16];
  private double[] weights = new double[16];
  private int size;
  private int best;

  RowPosterior(Likelihood likelihood, PatternLikelihoods chances, double[] shares) {
    this.chances = chances;
    swaps = likelihood.featuresCompete();
    logOdds = new double[shares.length];
    double none = 0;
    for (int k = 0; k < shares.length; k++) {
      double share = Math.max(LEAST_SHARE, Math.min(1 - LEAST_SHARE, shares[k]));
      logOdds[k] = Logs.log(share / (1 - share));
      none += Logs.log(1 - share);
    }
    logOfNone = none;
  }

  /** Turns to a row of which nothing is known. */
  void infer(OutcomeCounts row) {
    infer(row, 0, MOST_ENUMERATED);
  }

  /** Turns to a row with a good guess at its pattern, and returns the row's log likelihood. */
  double inferNear(OutcomeCounts row, int guess) {
    return infer(row, guess, ALWAYS_ENUMERATED);
  }

  private double infer(OutcomeCounts row, int guess, int mostEnumerated) {
    size = 0;
    best = 0;
    if (logOdds.length <= mostEnumerated) {
      for (int pattern = 0; pattern < 1 << logOdds.length; pattern++) {
        add(row, pattern);
      }
    } else {
      search(row, guess);
    }
    return Weights.normaliseLogs(weights, size);
  }

  private void search(OutcomeCounts row, int guess) {
    add(row, guess);
    BitSet expanded = new BitSet();
    for (int next = 0, sideSteps = 0; next >= 0 && sideSteps <= MOST_SIDE_STEPS; ) {
      expanded.set(next);
      expand(row, patterns[next], swaps && next == best);
      next = -1;
      for (int at = 0; at < size; at++) {
        if (weights[at] > (next < 0 ? weights[best] - LOG_MARGIN : weights[next])
            && !expanded.get(at)) {
          next = at;
        }
      }
      sideSteps += next == best ? 0 : 1;
    }
  }

  private void expand(OutcomeCounts row, int pattern, boolean withSwaps) {
    int known = size;
    for (int k = 0; k < logOdds.length; k++) {
      addIfNew(row, pattern ^ (1 << k), known);
      for (int other = 0; withSwaps && other < k; other++) {
        if (Patterns.holds(pattern, k) != Patterns.holds(pattern, other)) {
          addIfNew(row, pattern ^ (1 << k) ^ (1 << other), known);
        }
      }
    }
  }

  private void addIfNew(OutcomeCounts row, int pattern, int known) {
    for (int at = 0; at < known; at++) {
      if (patterns[at] == pattern) {
        return;
      }
    }
    add(row, pattern);
  }

  private void add(OutcomeCounts row, int pattern) {
    if (size == patterns.length) {
      patterns = Arrays.copyOf(patterns, 2 * size);
      weights = Arrays.copyOf(weights, 2 * size);
    }
    double log = logOfNone + chances.logLikelihood(row, pattern);
    for (int left = pattern; left != 0; left &= left - 1) {
      log += logOdds[Integer.numberOfTrailingZeros(left)];
    }
    patterns[size] = pattern;
    weights[size] = log;
    best = log > weights[best] ? size : best;
    size++;
  }

  int mode() {
    return patterns[best];
  }

  /** By feature, the probability that the row holds it. */
  double[] marginals() {
    double[] marginals = new double[logOdds.length];
    for (int at = 0; at < size; at++) {
      for (int left = patterns[at]; left != 0; left &= left - 1) {
        marginals[Integer.numberOfTrailingZeros(left)] += weights[at];
      }
    }
    Arrays.setAll(marginals, k -> Math.min(1, marginals[k]));
    return marginals;
  }

  /** Adds the row to its patterns' groups. The mode takes the weight of the improbable ones. */
  void spread(OutcomeCounts row, PatternGroups.Builder groups) {
    double rest = 1;
    for (int at = 0; at < size; at++) {
      if (at != best && weights[at] > 0.02) {
        groups.add(row, patterns[at], weights[at]);
        rest -= weights[at];
      }
    }
    groups.add(row, mode(), rest);
  }
}
