package stickbreak.core.internal.latent.features.gaussian;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.runtime.math.Keys;
import stickbreak.core.internal.runtime.math.Rng;

/**
 * Finds the chain's start on a sample, by moves that change a whole feature at once. Steps on
 * single rows can neither make nor remove a large feature. Its budget counts operations, never
 * time. It is our own, and approximate.
 */
final class FeatureSearch {
  /** Leaves the chain some room for births. */
  static final int MOST_FEATURES = FeatureSet.MOST - 4;

  private static final int RESTARTS = 3;
  private static final int FIRST_ROWS = 2_000;
  private static final int MOST_ROWS = 20_000;
  private static final int MOST_PASSES = 8;
  private static final int MOST_STEPS = 25;
  private static final double WORK_FOR_A_STAGE = 1.5e10;

  /** A move must gain this much, in nats. */
  private static final double LEAST_GAIN = 1;

  /** The correlation above which two features may be parts of others. */
  private static final double TANGLED = 0.15;

  /** A feature with less than this share of its strength its own is near a sum of others. */
  private static final double IMITATED = 0.1;

  /** The shares of the rows that births start from, in turn. */
  private static final double[] BIRTH_SHARES = {0.3, 0.03, 0.15, 0.005, 0.5, 0.08};

  private final Rng rng;
  private final IntConsumer progress;
  private MeanField best;
  private double work;

  private FeatureSearch(MeanField start, Rng rng, IntConsumer progress) {
    this.rng = rng;
    this.progress = progress;
    best = start;
  }

  /**
   * The rows are standardised and in random order. {@code progress} hears the count of features.
   */
  static FeatureSet run(
      double[][] sample, @Nullable Double fixedMass, long seed, IntConsumer progress) {
    Rng rng = new Rng(Keys.of(seed, Keys.Purpose.SEARCH));
    double[] ones = new double[sample[0].length];
    Arrays.fill(ones, 1);
    FeatureSet none = new FeatureSet(new double[ones.length], new double[0][], ones, new double[0]);
    MeanField.Problem first =
        MeanField.Problem.of(Arrays.copyOf(sample, Math.min(sample.length, FIRST_ROWS)), fixedMass);
    MeanField found = MeanField.of(first, none);
    double work = 0;
    for (int restart = 0; restart < RESTARTS && work < WORK_FOR_A_STAGE; restart++) {
      FeatureSearch search = new FeatureSearch(MeanField.of(first, none), rng, progress);
      search.ascend();
      search.regrowTangles();
      work += search.work;
      boolean agrees =
          restart > 0
              && search.best.size() == found.size()
              && Math.abs(search.best.score() - found.score()) < LEAST_GAIN;
      found = search.best.score() > found.score() ? search.best : found;
      if (agrees) {
        break;
      }
    }
    if (sample.length <= FIRST_ROWS) {
      return found.features();
    }
    MeanField.Problem all =
        MeanField.Problem.of(Arrays.copyOf(sample, Math.min(sample.length, MOST_ROWS)), fixedMass);
    FeatureSearch search = new FeatureSearch(MeanField.of(all, found.features()), rng, progress);
    search.ascend();
    return search.best.features();
  }

  private void ascend() {
    boolean moved = true;
    for (int pass = 0; moved && pass < MOST_PASSES && work < WORK_FOR_A_STAGE; pass++) {
      settle();
      moved = grow();
      settle();
      moved |= prune();
      moved |= untangle();
    }
    if (moved) {
      prune();
    }
    settle();
  }

  /** Drops all features that go with others or imitate them, and ascends again, while that pays. */
  private void regrowTangles() {
    for (int pass = 0; pass < MOST_PASSES && work < WORK_FOR_A_STAGE; pass++) {
      long tangled = 0;
      for (FeatureMoves.Pair pair : FeatureMoves.entangled(best)) {
        tangled |=
            Math.abs(pair.correlation()) > TANGLED ? 1L << pair.first() | 1L << pair.second() : 0;
      }
      for (int k = 0; k < best.size(); k++) {
        tangled |=
            best.features().ownStrength(k) < IMITATED * best.features().strength(k) ? 1L << k : 0;
      }
      if (tangled == 0) {
        return;
      }
      MeanField before = best;
      best =
          best.with(
              FeatureMoves.keeping(
                  best, FeatureMasks.features(~tangled & ((1L << best.size()) - 1))));
      ascend();
      if (best.score() < before.score() + LEAST_GAIN) {
        best = before;
        return;
      }
    }
  }

  private boolean grow() {
    int before = best.size();
    for (int failures = 0;
        failures < BIRTH_SHARES.length
            && best.size() < MOST_FEATURES
            && work < WORK_FOR_A_STAGE; ) {
      int size = best.size();
      work += 2.0 * FeatureMoves.BIRTH_STEPS * best.held().length * best.features().columns();
      boolean accepted = offer(FeatureMoves.birth(best, BIRTH_SHARES[failures], rng));
      failures = accepted && best.size() > size ? 0 : failures + 1;
    }
    return best.size() > before;
  }

  private boolean untangle() {
    boolean moved = false;
    int size = best.size();
    for (FeatureMoves.Pair pair : FeatureMoves.entangled(best)) {
      double sign = -Math.signum(pair.correlation());
      if (best.size() == size && work < WORK_FOR_A_STAGE) {
        moved |=
            offer(FeatureMoves.shear(best, pair.first(), sign, pair.second()))
                || offer(FeatureMoves.shear(best, pair.second(), sign, pair.first()));
      }
    }
    return moved;
  }

  /** Runs even when the budget is spent, since the chain could not remove what it leaves. */
  private boolean prune() {
    boolean moved = false;
    for (int k = best.size() - 1; k >= 0; k = Math.min(k, best.size()) - 1) {
      moved |= !FeatureMoves.isIndispensable(best, k) && offer(FeatureMoves.deletion(best, k));
    }
    return moved;
  }

  /** Runs EM to its end, and frees rows that steps on one feature at a time have left stuck. */
  private void settle() {
    best = converge(best, Double.NEGATIVE_INFINITY, LEAST_GAIN / 10);
    FeatureSet features = best.features();
    for (int k = 0; k < features.size(); k++) {
      features = features.shares()[k] > 0.5 ? features.complement(k) : features;
    }
    MeanField afresh =
        converge(MeanField.of(best.problem(), features), best.score(), LEAST_GAIN / 10);
    best = afresh.score() > best.score() ? afresh : best;
  }

  private boolean offer(double[][] held) {
    MeanField fit =
        converge(best.with(held), best.score() + LEAST_GAIN, LEAST_GAIN + held.length / 200.0);
    boolean accepted = fit.score() > best.score() + LEAST_GAIN;
    best = accepted ? fit : best;
    progress.accept(best.size());
    return accepted;
  }

  /** Steps until the fit is past the target and slowing, or is too slow to get there. */
  private MeanField converge(MeanField start, double target, double slow) {
    MeanField fit = start;
    for (int step = 0; step < MOST_STEPS; step++) {
      MeanField next = fit.step();
      work +=
          2.0
              * next.held().length
              * (next.size() + 1)
              * (next.features().columns() + next.size() + 20);
      double gain = next.score() - fit.score();
      fit = next;
      if (gain < (fit.score() > target ? slow : (target - fit.score()) / 10)) {
        break;
      }
    }
    return fit;
  }
}
