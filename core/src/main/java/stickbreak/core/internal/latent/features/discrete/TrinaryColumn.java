package stickbreak.core.internal.latent.features.discrete;

import java.util.Arrays;
import stickbreak.core.internal.runtime.math.Logs;

/** One column of the double model while its parameters change: each group's odds against a 0. */
final class TrinaryColumn {
  /** The levels of the values −1 and 1. */
  static final int LOW = 1;

  static final int HIGH = 2;

  private static final double LONGEST_STEP = 1.5;

  /** By level and group. */
  private final double[][] counts;

  private final double[][] odds;
  private final double[] totals;

  TrinaryColumn(Parameters parameters, PatternGroups groups, int[][] holding, int column) {
    counts = new double[3][groups.size()];
    odds = new double[3][groups.size()];
    totals = new double[groups.size()];
    for (int level = 0; level < 3; level++) {
      Arrays.fill(
          odds[level], level == 0 ? 1 : Logs.exp(parameters.shared()[offset(column, level)]));
      for (int group = 0; group < totals.length; group++) {
        counts[level][group] = groups.counts()[group][3 * column + level];
        totals[group] += counts[level][group];
      }
    }
    for (int k = 0; k < holding.length; k++) {
      replace(holding[k], 0, parameters.effects()[k][column]);
    }
  }

  /** Where a level's offset lies among the shared numbers. */
  static int offset(int column, int level) {
    return 2 * column + level - 1;
  }

  /** The level that an effect favours. */
  static int level(double effect) {
    return effect == 0 ? 0 : effect < 0 ? LOW : HIGH;
  }

  void raise(int[] groups, int level, double logOdds) {
    if (logOdds != 0) {
      double factor = Logs.exp(logOdds);
      for (int group : groups) {
        odds[level][group] *= factor;
      }
    }
  }

  void replace(int[] groups, double effect, double by) {
    raise(groups, level(effect), -Math.abs(effect));
    raise(groups, level(by), Math.abs(by));
  }

  /** What {@link #raise} would add to the log likelihood. */
  double gainOfRaising(int[] groups, int level, double logOdds) {
    return level == LOW ? gain(groups, logOdds, 0) : gain(groups, 0, logOdds);
  }

  /** What {@link #replace} would add to the log likelihood. */
  double gainOfReplacing(int[] groups, double effect, double by) {
    return gain(
        groups, Math.max(0, -by) - Math.max(0, -effect), Math.max(0, by) - Math.max(0, effect));
  }

  private double gain(int[] groups, double low, double high) {
    double lowFactor = Logs.exp(low);
    double highFactor = Logs.exp(high);
    double gain = 0;
    for (int group : groups) {
      gain +=
          counts[LOW][group] * low
              + counts[HIGH][group] * high
              - totals[group]
                  * Logs.log(
                      (1 + odds[LOW][group] * lowFactor + odds[HIGH][group] * highFactor)
                          / (1 + odds[LOW][group] + odds[HIGH][group]));
    }
    return gain;
  }

  /** Newton's step for a level's log odds, given the slope and curvature of its log prior. */
  double newtonStep(int[] groups, int level, double priorSlope, double priorCurvature) {
    double slope = priorSlope;
    double curvature = priorCurvature;
    for (int group : groups) {
      double chance = odds[level][group] / (1 + odds[LOW][group] + odds[HIGH][group]);
      slope += counts[level][group] - totals[group] * chance;
      curvature += totals[group] * chance * (1 - chance);
    }
    return Math.max(-LONGEST_STEP, Math.min(LONGEST_STEP, slope / curvature));
  }
}
