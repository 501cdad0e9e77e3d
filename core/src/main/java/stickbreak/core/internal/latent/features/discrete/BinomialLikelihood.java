package stickbreak.core.internal.latent.features.discrete;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.settings.Message;
import stickbreak.core.internal.runtime.settings.SettingException;

/**
 * The binomial model of Ni, Ji and Müller (2020). Successes y ~ Bin(N, bⱼp₀ + Σₖ θⱼₖAₖ), with (bⱼ,
 * θⱼ) ~ Dirichlet(1, …, 1) and p₀ ~ Beta(1, 9). The effects are θ, and the one shared number is p₀.
 *
 * @param trials N; or 0, and a row's second half gives it for each column of the first
 */
record BinomialLikelihood(int columns, int trials) implements Likelihood {
  /** Shards hold floats, which count exactly up to here. */
  static final int MOST_TRIALS = 1 << 24;

  private static final double BACKGROUND_FAILURES = 9;
  private static final double LEAST_CHANCE = 1e-12;

  @Override
  public int levels() {
    return 2;
  }

  @Override
  public boolean featuresCompete() {
    return true;
  }

  @Override
  public OutcomeCounts read(double[] row, IntFunction<String> names) {
    for (int column = 0; column < row.length; column++) {
      double value = row[column];
      if (!Double.isNaN(value) && (value < 0 || value > MOST_TRIALS || value != Math.rint(value))) {
        throw new SettingException(
            "{family} binomial takes whole numbers from 0 to %,d, but %s holds %s: leave that"
                + " column out, or use {family} gaussian.",
            MOST_TRIALS, names.apply(column), value);
      }
    }
    int[] outcomes = new int[outcomes()];
    float[] counts = new float[outcomes.length];
    int size = 0;
    for (int column = 0; column < columns; column++) {
      double total = trials > 0 ? trials : row[columns + column];
      if (row[column] > total) {
        throw new SettingException(
            "%.0f successes in %s exceed the %.0f trials of %s: give {trials}, or put all"
                + " columns of successes first and their totals after them.",
            row[column],
            names.apply(column),
            total,
            trials > 0 ? Message.of("{trials}") : names.apply(columns + column));
      }
      if (total > 0 && !Double.isNaN(row[column])) {
        outcomes[size] = 2 * column;
        counts[size++] = (float) (total - row[column]);
        outcomes[size] = 2 * column + 1;
        counts[size++] = (float) row[column];
      }
    }
    return new OutcomeCounts(Arrays.copyOf(outcomes, size), Arrays.copyOf(counts, size));
  }

  @Override
  public double[] logChances(Parameters parameters, int pattern) {
    double[] logs = new double[outcomes()];
    for (int column = 0; column < columns; column++) {
      double chance =
          chance(proportions(parameters.effects(), column), parameters.shared()[0], pattern);
      logs[2 * column] = Logs.log(1 - chance);
      logs[2 * column + 1] = Logs.log(chance);
    }
    return logs;
  }

  /** A column's θ, and then its b. */
  private static double[] proportions(double[][] effects, int column) {
    double[] proportions = new double[effects.length + 1];
    double rest = 1;
    for (int k = 0; k < effects.length; k++) {
      proportions[k] = effects[k][column];
      rest -= proportions[k];
    }
    proportions[effects.length] = Math.max(0, rest);
    return proportions;
  }

  private static double chance(double[] proportions, double background, int pattern) {
    double chance = proportions[proportions.length - 1] * background;
    for (int left = pattern; left != 0; left &= left - 1) {
      chance += proportions[Integer.numberOfTrailingZeros(left)];
    }
    return Math.max(LEAST_CHANCE, Math.min(1 - LEAST_CHANCE, chance));
  }

  @Override
  public Parameters neutral(int features) {
    double[][] effects = new double[features][columns];
    for (double[] effect : effects) {
      Arrays.fill(effect, 1.0 / (features + 1));
    }
    return new Parameters(new double[] {1 / (1 + BACKGROUND_FAILURES)}, effects);
  }

  /** EM, in which each trial comes from one feature or the background, and succeeds if held. */
  @Override
  public Parameters improve(Parameters from, PatternGroups groups, int steps) {
    int features = from.features();
    double[][] effects = from.copyOfEffects();
    double background = from.shared()[0];
    // These steps are short and cheap.
    for (int step = 0; step < 6 * steps; step++) {
      double backgroundSuccesses = 1;
      double backgroundFailures = BACKGROUND_FAILURES;
      for (int column = 0; column < columns; column++) {
        double[] proportions = proportions(effects, column);
        double[] pulls = new double[features];
        double successes = 0;
        double failures = 0;
        double total = features + 1;
        for (int group = 0; group < groups.size(); group++) {
          double[] counts = groups.counts()[group];
          double chance = chance(proportions, background, groups.patterns()[group]);
          double success = counts[2 * column + 1] / chance;
          double failure = counts[2 * column] / (1 - chance);
          successes += success;
          failures += failure;
          total += counts[2 * column] + counts[2 * column + 1];
          for (int k = 0; k < features; k++) {
            pulls[k] += Patterns.holds(groups.patterns()[group], k) ? success : failure;
          }
        }
        for (int k = 0; k < features; k++) {
          effects[k][column] = (1 + proportions[k] * pulls[k]) / total;
        }
        backgroundSuccesses += proportions[features] * background * successes;
        backgroundFailures += proportions[features] * (1 - background) * failures;
      }
      background = backgroundSuccesses / (backgroundSuccesses + backgroundFailures);
    }
    return new Parameters(new double[] {background}, effects);
  }

  @Override
  public double complexity(Parameters parameters, PatternGroups groups) {
    return IntStream.range(0, columns)
        .mapToDouble(column -> parameters.features() * Logs.log(1 + trialsIn(groups, column)) / 2)
        .sum();
  }

  private static double trialsIn(PatternGroups groups, int column) {
    double trials = 0;
    for (double[] counts : groups.counts()) {
      trials += counts[2 * column] + counts[2 * column + 1];
    }
    return trials;
  }

  /** Metropolis steps that pass mass between two proportions, and then one on log p₀. */
  @Override
  public Parameters resample(Parameters from, PatternGroups groups, Rng rng) {
    int features = from.features();
    double[][] effects = from.copyOfEffects();
    double background = from.shared()[0];
    double proposedBackground = background * Logs.exp(Likelihood.step(trialsIn(groups, 0), rng));
    double logRatio = 0;
    for (int column = 0; column < columns; column++) {
      double[] proportions = proportions(effects, column);
      double current = logLikelihood(groups, column, proportions, background);
      double total = trialsIn(groups, column);
      for (int attempt = 0; attempt < 2 * features; attempt++) {
        int giver = attempt % features;
        int taker = (giver + 1 + rng.below(features)) % (features + 1);
        double moved = Likelihood.step(total, rng) / 4;
        double[] proposal = proportions.clone();
        proposal[giver] -= moved;
        proposal[taker] += moved;
        if (proposal[giver] > 0 && proposal[taker] > 0) {
          double proposed = logLikelihood(groups, column, proposal, background);
          if (Logs.log(rng.uniform()) < proposed - current) {
            proportions = proposal;
            current = proposed;
          }
        }
      }
      for (int k = 0; k < features; k++) {
        effects[k][column] = proportions[k];
      }
      logRatio += logLikelihood(groups, column, proportions, proposedBackground) - current;
    }
    boolean accepted =
        proposedBackground < 1
            && Logs.log(rng.uniform())
                < logRatio
                    + Logs.log(proposedBackground / background)
                    + (BACKGROUND_FAILURES - 1)
                        * Logs.log((1 - proposedBackground) / (1 - background));
    return new Parameters(new double[] {accepted ? proposedBackground : background}, effects);
  }

  private static double logLikelihood(
      PatternGroups groups, int column, double[] proportions, double background) {
    double sum = 0;
    for (int group = 0; group < groups.size(); group++) {
      double chance = chance(proportions, background, groups.patterns()[group]);
      double[] counts = groups.counts()[group];
      sum += counts[2 * column] * Logs.log(1 - chance) + counts[2 * column + 1] * Logs.log(chance);
    }
    return sum;
  }

  @Override
  public Parameters grow(Parameters from, Rng rng) {
    double[] effect = new double[columns];
    Arrays.setAll(effect, column -> rng.beta(1, from.features() + 1.0));
    return scaled(from, column -> 1 - effect[column]).plus(effect);
  }

  @Override
  public Parameters shrink(Parameters from, int feature) {
    return scaled(from.minus(feature), column -> 1 / (1 - from.effects()[feature][column]));
  }

  @Override
  public Parameters reconcile(Parameters merged) {
    return scaled(merged, column -> 1 / Math.max(1, sum(merged, column)));
  }

  private static double sum(Parameters parameters, int column) {
    return Arrays.stream(parameters.effects()).mapToDouble(effect -> effect[column]).sum();
  }

  private Parameters scaled(Parameters from, IntToDoubleFunction factors) {
    double[][] effects = from.copyOfEffects();
    for (int column = 0; column < columns; column++) {
      double factor = factors.applyAsDouble(column);
      for (double[] effect : effects) {
        effect[column] *= factor;
      }
    }
    return new Parameters(from.shared(), effects);
  }

  @Override
  public boolean admits(Parameters parameters) {
    return parameters.shared().length == 1
        && parameters.shared()[0] >= 0
        && parameters.shared()[0] <= 1
        && Arrays.stream(parameters.effects())
            .flatMapToDouble(Arrays::stream)
            .allMatch(effect -> effect >= 0)
        && IntStream.range(0, columns).allMatch(column -> sum(parameters, column) <= 1 + 1e-9);
  }
}
