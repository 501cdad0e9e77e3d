package stickbreak.core.internal.latent.features.discrete;

import java.util.Arrays;
import java.util.List;
import stickbreak.core.internal.latent.features.discrete.Residuals.Birth;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.run.FitListener;

/**
 * Finds the chains' start on a sample. It proposes changes to the allocation, refines each by EM,
 * and keeps those that raise the score. It is our own, and approximate.
 */
final class StartSearch {
  /** Births end when all of these fail in a row. */
  private static final List<Birth> BIRTHS =
      List.of(
          Birth.HELD,
          Birth.HELD,
          Birth.LACKED,
          Birth.NESTED,
          Birth.HELD,
          Birth.LACKED,
          Birth.HELD,
          Birth.NESTED,
          Birth.HELD,
          Birth.LACKED);

  private static final int TALLEST_LADDER = 8;
  private static final int MOST_EM_STEPS = 40;
  private static final int FIRST_FIT_STEPS = 6;

  /** EM is given up when this many more steps like the last would not beat the best. */
  private static final int PATIENCE = 12;

  private static final double LEAST_GAIN = 1;

  /** Pairs of features that correlate less are taken to be unrelated. */
  private static final double LEAST_CORRELATION = 0.2;

  /** In cells × features × EM steps. Counting work, not time, keeps the result repeatable. */
  private static final double BUDGET = 1.2e10;

  private final Likelihood likelihood;
  private final OutcomeCounts[] rows;
  private final Rng rng;
  private final FitListener listener;
  private SampleMode best;
  private double work;

  StartSearch(Likelihood likelihood, OutcomeCounts[] rows, Rng rng, FitListener listener) {
    this.likelihood = likelihood;
    this.rows = rows;
    this.rng = rng;
    this.listener = listener;
    best = refine(new int[rows.length], 0, Double.NEGATIVE_INFINITY);
  }

  SampleMode run() {
    SampleMode empty = best;
    ascend();
    if (likelihood.featuresCompete()) {
      // Births one at a time code nested features as unrelated ones, so start from nests too.
      SampleMode grown = best;
      best = empty;
      Residuals residuals = new Residuals(likelihood, rows, empty);
      for (int features = 2;
          features <= Math.min(TALLEST_LADDER, grown.features() + 2);
          features++) {
        SampleMode ladder = refine(residuals.ladder(features), features, Double.NEGATIVE_INFINITY);
        best = ladder.score() > best.score() ? ladder : best;
      }
      ascend();
      best = grown.score() > best.score() ? grown : best;
    }
    return best;
  }

  boolean ranOutOfWork() {
    return work > BUDGET;
  }

  private void ascend() {
    do {
      addFeatures();
    } while (rearrange());
  }

  private void addFeatures() {
    Residuals residuals = new Residuals(likelihood, rows, best);
    for (int failed = 0;
        failed < BIRTHS.size() && best.features() < Patterns.MOST_FEATURES;
        failed++) {
      if (offer(residuals.propose(BIRTHS.get(failed), rng), best.features() + 1)) {
        residuals = new Residuals(likelihood, rows, best);
        failed = -1;
      }
    }
  }

  /** Tries dropping each feature, and recoding it by each related one. Says whether any helped. */
  private boolean rearrange() {
    double before = best.score();
    for (int k = best.features() - 1; k >= 0; k--) {
      int bit = 1 << k;
      if (!offer(Patterns.without(best.patterns(), k), best.features() - 1)
          && best.shares()[k] > 0.2) {
        offer(
            Arrays.stream(best.patterns()).map(pattern -> pattern ^ bit).toArray(),
            best.features());
      }
    }
    for (int source = 0; source < best.features(); source++) {
      for (int target = 0; Math.max(source, target) < best.features(); target++) {
        if (source != target && related(source, target)) {
          recode(source, target);
        }
      }
    }
    return best.score() > before;
  }

  /**
   * Gives the target to the source's rows, with the source dropped or kept, or takes it from them.
   */
  private void recode(int source, int target) {
    int bit = 1 << target;
    int[] given =
        Arrays.stream(best.patterns())
            .map(pattern -> Patterns.holds(pattern, source) ? pattern | bit : pattern)
            .toArray();
    int[] taken =
        Arrays.stream(best.patterns())
            .map(pattern -> Patterns.holds(pattern, source) ? pattern & ~bit : pattern)
            .toArray();
    if (!offer(Patterns.without(given, source), best.features() - 1)
        && !offer(given, best.features())) {
      offer(taken, best.features());
    }
  }

  private boolean related(int first, int second) {
    int[] holders = Patterns.holders(best.patterns(), rows.length, best.features());
    int bits = (1 << first) | (1 << second);
    double both =
        Arrays.stream(best.patterns()).filter(pattern -> (pattern & bits) == bits).count()
            / (double) rows.length;
    double one = holders[first] / (double) rows.length;
    double other = holders[second] / (double) rows.length;
    return Math.abs(both - one * other)
        > LEAST_CORRELATION * Math.sqrt(one * (1 - one) * other * (1 - other));
  }

  private boolean offer(int[] patterns, int features) {
    if (ranOutOfWork()) {
      return false;
    }
    SampleMode offered = refine(patterns, features, best.score());
    boolean better = offered.score() > best.score() + LEAST_GAIN;
    best = better ? offered : best;
    listener.progress("search", 0, 0, best.features());
    return better;
  }

  private SampleMode refine(int[] start, int features, double toBeat) {
    int[] patterns = start.clone();
    PatternGroups groups = PatternGroups.of(rows, patterns, features, likelihood.outcomes());
    Parameters parameters = likelihood.neutral(features);
    double score = Double.NEGATIVE_INFINITY;
    for (int step = 0; ; step++) {
      parameters = likelihood.improve(parameters, groups, step == 0 ? FIRST_FIT_STEPS : 2);
      double[] shares =
          Arrays.stream(groups.holders()).map(held -> (held + 0.5) / (rows.length + 1)).toArray();
      RowPosterior posterior =
          new RowPosterior(likelihood, new PatternLikelihoods(likelihood, parameters), shares);
      PatternGroups.Builder next = new PatternGroups.Builder(features, likelihood.outcomes());
      double reached =
          -likelihood.complexity(parameters, groups) - features * Logs.log(1.0 + rows.length);
      for (int row = 0; row < rows.length; row++) {
        reached += posterior.inferNear(rows[row], patterns[row]);
        patterns[row] = posterior.mode();
        posterior.spread(rows[row], next);
      }
      groups = next.build();
      // A group's logarithms cost some twenty times a row's sums, and a cell less than its row.
      work += (rows.length + 20.0 * groups.size()) * (likelihood.columns() + 30) * (features + 1);
      double gain = reached - score;
      score = reached;
      if (step == MOST_EM_STEPS || gain < LEAST_GAIN / 4 || score + PATIENCE * gain < toBeat) {
        return new SampleMode(parameters, shares, patterns, score);
      }
    }
  }
}
