package stickbreak.core.internal.inference.mcmc.ordered;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import stickbreak.core.internal.bayes.prior.sticks.Fraction;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.settings.SettingException;

/**
 * The weights of the exchangeable prior. Sticks past the given ones are broken as they are needed.
 */
final class UrnBreaks implements Breaks {
  /**
   * Bounds time and memory. Reaching it ends the fit, because cutting the sticks off would change
   * the law.
   */
  private static final int MOST_STICKS = 4_000_000;

  private final List<Fraction> fractions;
  private final double alpha;
  private final Rng rng;
  private int[] groupOf = new int[16];
  private double[] logFrom = new double[17];
  private int broken;

  UrnBreaks(int[] groups, List<Fraction> fractions, double alpha, Rng rng) {
    this.fractions = new ArrayList<>(fractions);
    this.alpha = alpha;
    this.rng = rng;
    for (int group : groups) {
      append(group);
    }
  }

  @Override
  public double logWeight(long stick) {
    return logFrom[(int) stick] + fractions.get(groupOf[(int) stick]).logTaken();
  }

  @Override
  public double logFrom(long stick) {
    return logFrom[(int) stick];
  }

  @Override
  public long stickAt(double logLeft) {
    while (logFrom[broken] >= logLeft) {
      int earlier = rng.below(broken + 1);
      if (earlier == broken) {
        fractions.add(FractionPrior.draw(0, 0, alpha, rng));
      }
      append(earlier == broken ? fractions.size() - 1 : groupOf[earlier]);
    }
    int stick = 0;
    while (logFrom[stick + 1] >= logLeft) {
      stick++;
    }
    return stick;
  }

  private void append(int group) {
    if (broken == MOST_STICKS) {
      throw new SettingException(
          "{prior} exchangeable needed more than %,d sticks: give a lower {alpha}, or {prior}"
              + " dp.",
          MOST_STICKS);
    }
    if (broken == groupOf.length) {
      groupOf = Arrays.copyOf(groupOf, 2 * broken);
      logFrom = Arrays.copyOf(logFrom, 2 * broken + 1);
    }
    groupOf[broken] = group;
    logFrom[broken + 1] = logFrom[broken] + fractions.get(group).logLeft();
    broken++;
  }

  @Override
  public int[] ties(long sticks) {
    return Arrays.copyOf(groupOf, (int) sticks);
  }
}
