package stickbreak.core.internal.latent.features.discrete;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.settings.SettingException;

/**
 * Double feature allocation, after Ni, Ji and Müller (2020, §2.3). A cell is −1, 0 or 1, with log
 * odds against 0 of η⁻ⱼ and η⁺ⱼ plus the weights w of the row's features whose sign C in that
 * column is −1 or 1. An effect is C·w. The priors are η ~ N(0, 3²), w ~ Exponential with mean 2, C
 * ~ π and π ~ Dirichlet(1, 1, 1). The shared numbers are each column's two η, and then π by level.
 */
record TrinaryLikelihood(int columns) implements Likelihood {
  private static final double OFFSET_VARIANCE = 9;
  private static final double MEAN_WEIGHT = 2;

  /** Small weights are the ones that trade places with 0. */
  private static final double MEAN_PROPOSED_WEIGHT = 1;

  @Override
  public int levels() {
    return 3;
  }

  @Override
  public boolean featuresCompete() {
    return false;
  }

  @Override
  public OutcomeCounts read(double[] row, IntFunction<String> names) {
    int[] outcomes = new int[columns];
    int size = 0;
    for (int column = 0; column < columns; column++) {
      if (row[column] == 0 || Math.abs(row[column]) == 1) {
        outcomes[size++] = 3 * column + TrinaryColumn.level(row[column]);
      } else if (!Double.isNaN(row[column])) {
        throw new SettingException(
            "{family} double takes only -1, 0 and 1, but %s holds %s: recode that column as low,"
                + " normal and high, or leave it out.",
            names.apply(column), row[column]);
      }
    }
    float[] counts = new float[size];
    Arrays.fill(counts, 1);
    return new OutcomeCounts(Arrays.copyOf(outcomes, size), counts);
  }

  @Override
  public double[] logChances(Parameters parameters, int pattern) {
    double[] logs = new double[outcomes()];
    for (int column = 0; column < columns; column++) {
      double low = parameters.shared()[TrinaryColumn.offset(column, TrinaryColumn.LOW)];
      double high = parameters.shared()[TrinaryColumn.offset(column, TrinaryColumn.HIGH)];
      for (int left = pattern; left != 0; left &= left - 1) {
        double effect = parameters.effects()[Integer.numberOfTrailingZeros(left)][column];
        low += effect < 0 ? -effect : 0;
        high += effect > 0 ? effect : 0;
      }
      double normal = -Logs.log(1 + Logs.exp(low) + Logs.exp(high));
      logs[3 * column] = normal;
      logs[3 * column + TrinaryColumn.LOW] = normal + low;
      logs[3 * column + TrinaryColumn.HIGH] = normal + high;
    }
    return logs;
  }

  @Override
  public Parameters neutral(int features) {
    double[] shared = new double[2 * columns + 3];
    Arrays.fill(shared, -1);
    Arrays.fill(shared, 2 * columns, shared.length, 1.0 / 3);
    return new Parameters(shared, new double[features][columns]);
  }

  /** Newton's steps on one number at a time. An effect stays only if it repays its complexity. */
  @Override
  public Parameters improve(Parameters from, PatternGroups groups, int steps) {
    double[] shared = from.shared().clone();
    double[][] effects = from.copyOfEffects();
    int[] all = groups.all();
    int[][] holding = groups.holding();
    for (int column = 0; column < columns; column++) {
      TrinaryColumn fit = new TrinaryColumn(from, groups, holding, column);
      for (int step = 0; step < steps; step++) {
        for (int level = TrinaryColumn.LOW; level <= TrinaryColumn.HIGH; level++) {
          int at = TrinaryColumn.offset(column, level);
          double change =
              fit.newtonStep(all, level, -shared[at] / OFFSET_VARIANCE, 1 / OFFSET_VARIANCE);
          fit.raise(all, level, change);
          shared[at] += change;
        }
        for (int k = 0; k < effects.length; k++) {
          double effect = effects[k][column];
          double better = improved(fit, holding[k], effect);
          fit.replace(holding[k], effect, better);
          if (step == steps - 1
              && better != 0
              && -fit.gainOfReplacing(holding[k], better, 0)
                  < effectComplexity(groups.contrast(k))) {
            fit.replace(holding[k], better, 0);
            better = 0;
          }
          effects[k][column] = better;
        }
      }
    }
    return new Parameters(shared, effects);
  }

  private static double improved(TrinaryColumn fit, int[] groups, double effect) {
    if (effect != 0) {
      return Math.signum(effect)
          * Math.max(0, Math.abs(effect) + weightStep(fit, groups, TrinaryColumn.level(effect)));
    }
    double low = weightStep(fit, groups, TrinaryColumn.LOW);
    double high = weightStep(fit, groups, TrinaryColumn.HIGH);
    return low > Math.max(0, high) ? -low : Math.max(0, high);
  }

  private static double weightStep(TrinaryColumn fit, int[] groups, int level) {
    return fit.newtonStep(groups, level, -1 / MEAN_WEIGHT, 1 / MEAN_WEIGHT);
  }

  private static double effectComplexity(double rows) {
    return 2 + Logs.log(1 + rows) / 2;
  }

  @Override
  public double complexity(Parameters parameters, PatternGroups groups) {
    return IntStream.range(0, parameters.features())
        .mapToDouble(
            k ->
                effectComplexity(groups.contrast(k))
                    * (double)
                        Arrays.stream(parameters.effects()[k])
                            .filter(effect -> effect != 0)
                            .count())
        .sum();
  }

  /** Gibbs for π, and Metropolis–Hastings for each offset and effect. */
  @Override
  public Parameters resample(Parameters from, PatternGroups groups, Rng rng) {
    double[] shared = from.shared().clone();
    double[][] effects = from.copyOfEffects();
    double[] signs = {1, 1, 1};
    Arrays.stream(effects)
        .flatMapToDouble(Arrays::stream)
        .forEach(effect -> signs[TrinaryColumn.level(effect)]++);
    Arrays.setAll(signs, level -> rng.gamma(signs[level]));
    for (int level = 0; level < 3; level++) {
      shared[2 * columns + level] = signs[level] / (signs[0] + signs[1] + signs[2]);
    }
    int[] all = groups.all();
    int[][] holding = groups.holding();

    for (int column = 0; column < columns; column++) {
      TrinaryColumn fit = new TrinaryColumn(from, groups, holding, column);
      for (int level = TrinaryColumn.LOW; level <= TrinaryColumn.HIGH; level++) {
        int at = TrinaryColumn.offset(column, level);
        double change = 3 * Likelihood.step(groups.rows(), rng);
        if (Logs.log(rng.uniform())
            < fit.gainOfRaising(all, level, change)
                - change * (shared[at] + change / 2) / OFFSET_VARIANCE) {
          fit.raise(all, level, change);
          shared[at] += change;
        }
      }
      for (int k = 0; k < effects.length; k++) {
        double jumped = jump(fit, holding[k], effects[k][column], signs, rng);
        effects[k][column] =
            jumped == 0 ? 0 : walk(fit, holding[k], jumped, groups.holders()[k], rng);
      }
    }
    return new Parameters(shared, effects);
  }

  /** Proposes a sign at random and a fresh weight, whatever the effect was. */
  private static double jump(
      TrinaryColumn fit, int[] groups, double effect, double[] signs, Rng rng) {
    double proposal = drawEffect(rng.below(3), MEAN_PROPOSED_WEIGHT, rng);
    if (proposal == effect) {
      return effect;
    }
    double logRatio =
        fit.gainOfReplacing(groups, effect, proposal)
            + logPriorOverProposal(proposal, signs)
            - logPriorOverProposal(effect, signs);
    if (Logs.log(rng.uniform()) >= logRatio) {
      return effect;
    }
    fit.replace(groups, effect, proposal);
    return proposal;
  }

  private static double logPriorOverProposal(double effect, double[] signs) {
    return effect == 0
        ? Logs.log(signs[0])
        : Logs.log(signs[TrinaryColumn.level(effect)] * MEAN_PROPOSED_WEIGHT / MEAN_WEIGHT)
            + Math.abs(effect) * (1 / MEAN_PROPOSED_WEIGHT - 1 / MEAN_WEIGHT);
  }

  private static double walk(
      TrinaryColumn fit, int[] groups, double effect, double holders, Rng rng) {
    double proposal = effect + 3 * Likelihood.step(holders, rng);
    if (proposal * effect <= 0
        || Logs.log(rng.uniform())
            >= fit.gainOfReplacing(groups, effect, proposal)
                - (Math.abs(proposal) - Math.abs(effect)) / MEAN_WEIGHT) {
      return effect;
    }
    fit.replace(groups, effect, proposal);
    return proposal;
  }

  private static double drawEffect(int level, double meanWeight, Rng rng) {
    return level == 0
        ? 0
        : (level == TrinaryColumn.LOW ? 1 : -1) * meanWeight * Logs.log(rng.uniform());
  }

  @Override
  public Parameters grow(Parameters from, Rng rng) {
    double[] signs = Arrays.copyOfRange(from.shared(), 2 * columns, 2 * columns + 3);
    double[] effect = new double[columns];
    Arrays.setAll(effect, column -> drawEffect(rng.pick(signs, 3), MEAN_WEIGHT, rng));
    return from.plus(effect);
  }

  @Override
  public Parameters shrink(Parameters from, int feature) {
    return from.minus(feature);
  }

  @Override
  public Parameters reconcile(Parameters merged) {
    return merged;
  }

  @Override
  public boolean admits(Parameters parameters) {
    // Beyond this the odds overflow.
    double most = 600;
    return parameters.shared().length == 2 * columns + 3
        && Arrays.stream(parameters.shared()).allMatch(value -> Math.abs(value) < most / 2)
        && IntStream.range(0, columns)
            .allMatch(
                column ->
                    Arrays.stream(parameters.effects())
                            .mapToDouble(effect -> Math.abs(effect[column]))
                            .sum()
                        < most * 2 / 3);
  }
}
