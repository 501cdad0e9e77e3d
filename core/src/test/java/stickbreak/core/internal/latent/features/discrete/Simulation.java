package stickbreak.core.internal.latent.features.discrete;

import java.util.Arrays;
import java.util.stream.IntStream;
import stickbreak.core.internal.inference.mcmc.consensus.SharedRowMerge;
import stickbreak.core.internal.latent.api.MembershipFit;
import stickbreak.core.internal.latent.api.MembershipModel;
import stickbreak.core.internal.runtime.data.InputRow;
import stickbreak.core.internal.runtime.engine.MemoryTable;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.run.FitListener;
import stickbreak.core.internal.runtime.settings.Settings;

/** A table with planted features, as in Simulations 2 and 3 of Ni, Ji and Müller. */
record Simulation(double[][] rows, int[] patterns, int features, Settings settings) {
  /** Simulation 2, with the proportions' permutation drawn for each column or once for all. */
  static Simulation binomial(long seed, int size, boolean onePermutation) {
    Rng rng = new Rng(seed);
    int[] eightHundredths = {100, 250, 400, 600};
    int[] patterns = new int[size];
    for (int row = 0; row < size; row++) {
      for (int k = 0; k < 4; k++) {
        patterns[row] |= 800L * row < (long) eightHundredths[k] * size ? 1 << k : 0;
      }
    }
    double[][] rows = new double[size][5];
    int[] shapes = {1, 5, 6, 10};
    for (int column = 0; column < 5; column++) {
      if (column == 0 || !onePermutation) {
        rng.shuffle(shapes);
      }
      double background = rng.gamma(0.2);
      double[] weights = Arrays.stream(shapes).mapToDouble(rng::gamma).toArray();
      double total = background + Arrays.stream(weights).sum();
      for (int row = 0; row < size; row++) {
        double chance = 0.01 * background / total;
        for (int k = 0; k < 4; k++) {
          chance += Patterns.holds(patterns[row], k) ? weights[k] / total : 0;
        }
        for (int trial = 0; trial < 50; trial++) {
          rows[row][column] += rng.uniform() < chance ? 1 : 0;
        }
      }
    }
    return new Simulation(
        rows,
        patterns,
        4,
        Settings.defaults()
            .with(ConsensusLearner.FAMILY, "binomial")
            .with(ConsensusLearner.TRIALS, 50)
            .with(Settings.SEED, seed));
  }

  /** Simulation 3. The paper gives no signs, weights or offsets, so those are this project's. */
  static Simulation trinary(long seed, int size) {
    Rng rng = new Rng(seed);
    int[] patterns = new int[size];
    int features = 0;
    // Sparser draws would let a model with no features pass.
    while (features != 6 || Arrays.stream(patterns).map(Integer::bitCount).sum() < size) {
      features = buffet(patterns, 1, rng);
    }
    double[][] effects = new double[features][60];
    for (double[] effect : effects) {
      Arrays.setAll(
          effect, column -> rng.uniform() < 0.2 ? (2 * rng.below(2) - 1) * (2 + rng.uniform()) : 0);
    }
    double[][] rows = new double[size][60];
    for (int column = 0; column < 60; column++) {
      double low = -2 + rng.normal() / 2;
      double high = -2 + rng.normal() / 2;
      for (int row = 0; row < size; row++) {
        rows[row][column] = trinaryCell(low, high, effects, column, patterns[row], rng);
      }
    }
    return new Simulation(
        rows,
        patterns,
        features,
        Settings.defaults().with(ConsensusLearner.FAMILY, "double").with(Settings.SEED, seed));
  }

  static int trinaryCell(
      double low, double high, double[][] effects, int column, int pattern, Rng rng) {
    double[] logs = {low, 0, high};
    for (int k = 0; k < effects.length; k++) {
      logs[effects[k][column] < 0 ? 0 : 2] +=
          Patterns.holds(pattern, k) ? Math.abs(effects[k][column]) : 0;
    }
    return rng.pick(Arrays.stream(logs).map(Math::exp).toArray(), 3) - 1;
  }

  /** Fills the patterns from the Indian buffet process, and returns the number of features. */
  static int buffet(int[] patterns, double mass, Rng rng) {
    int[] holders = new int[Patterns.MOST_FEATURES];
    int features = 0;
    for (int row = 0; row < patterns.length; row++) {
      int known = features;
      for (double time = rng.gamma(1);
          time < mass / (row + 1) && features < holders.length;
          time += rng.gamma(1)) {
        features++;
      }
      patterns[row] = 0;
      for (int k = 0; k < features; k++) {
        if (k >= known || rng.uniform() * (row + 1) < holders[k]) {
          patterns[row] |= 1 << k;
          holders[k]++;
        }
      }
    }
    return features;
  }

  /** The paper's four shards, a fifth of the rows as shared rows, and its threshold and mass. */
  Settings papersSettings() {
    return settings
        .with(Settings.PARTITIONS, 4)
        .with(SharedRowMerge.ANCHORS, rows.length / 5)
        .with(SharedRowMerge.MERGE_THRESHOLD, 0.1)
        .with(ConsensusLearner.ALPHA, 1.0);
  }

  static MemoryTable table(double[][] rows) {
    return MemoryTable.of(
        IntStream.range(0, rows[0].length).mapToObj(column -> "c" + column).toList(), rows);
  }

  MembershipFit fit(Settings given) {
    return new ConsensusLearner().fit(table(rows), given, FitListener.SILENT, null);
  }

  /**
   * The share of wrong entries in the allocation matrix, under the best matching of features. Extra
   * features are removed, as in the paper, and a missing one counts as held by no row.
   */
  double error(MembershipModel model) {
    int[][] wrong = new int[features][model.parts() + 1];
    for (int row = 0; row < rows.length; row++) {
      double[] held = model.memberships(InputRow.dense(rows[row]));
      for (int k = 0; k < features; k++) {
        for (int part = 0; part <= model.parts(); part++) {
          boolean found = held != null && part < model.parts() && held[part] > 0.5;
          wrong[k][part] += found == Patterns.holds(patterns[row], k) ? 0 : 1;
        }
      }
    }
    return fewestWrong(wrong, 0, 0, Math.max(0, features - model.parts()))
        / ((double) rows.length * features);
  }

  private static double fewestWrong(int[][] wrong, int feature, int used, int missing) {
    if (feature == wrong.length) {
      return 0;
    }
    int parts = wrong[feature].length - 1;
    double fewest =
        missing == 0
            ? Double.POSITIVE_INFINITY
            : wrong[feature][parts] + fewestWrong(wrong, feature + 1, used, missing - 1);
    for (int part = 0; part < parts; part++) {
      if (!Patterns.holds(used, part)) {
        fewest =
            Math.min(
                fewest,
                wrong[feature][part]
                    + fewestWrong(wrong, feature + 1, used | (1 << part), missing));
      }
    }
    return fewest;
  }
}
