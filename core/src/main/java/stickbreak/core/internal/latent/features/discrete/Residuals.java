package stickbreak.core.internal.latent.features.discrete;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import stickbreak.core.internal.runtime.math.Indices;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.math.Vectors;
import stickbreak.core.internal.runtime.math.Weights;

/** What an estimate leaves unexplained, from which new features are proposed. */
final class Residuals {
  /** Which rows get a new feature. */
  enum Birth {
    /** Those whose excess resembles a badly fitted row's. */
    HELD,
    /** All but those whose shortfall resembles a badly fitted row's. */
    LACKED,
    /** As {@link #HELD} within one group, and all groups that hold more than it. */
    NESTED
  }

  private static final int LADDER_BINS = 64;
  private static final int ROUNDS_BY_RANK = 3;
  private static final int ROUNDS_BY_NEARNESS = 2;

  /** Keeps one rare outcome from outweighing a row. */
  private static final double LEAST_VARIANCE = 0.05;

  private final SampleMode estimate;

  /** By row, the standardised excess of each outcome that a feature can favour. */
  private final double[][] excess;

  /** By row, the weights with which its excess, or its shortfall, seeds a feature. */
  private final double[] surpluses;

  private final double[] shortfalls;

  Residuals(Likelihood likelihood, OutcomeCounts[] rows, SampleMode estimate) {
    this.estimate = estimate;
    int levels = likelihood.levels();
    PatternLikelihoods chances = new PatternLikelihoods(likelihood, estimate.parameters());
    excess = new double[rows.length][likelihood.columns() * (levels - 1)];
    surpluses = new double[rows.length];
    shortfalls = new double[rows.length];
    for (int row = 0; row < rows.length; row++) {
      double[] counts = new double[likelihood.outcomes()];
      rows[row].addTo(counts, 1);
      double[] logs = chances.logs(estimate.patterns()[row]);

      for (int first = 0, at = 0; first < counts.length; first += levels) {
        double trials = 0;
        for (int level = 0; level < levels; level++) {
          trials += counts[first + level];
        }
        for (int level = 1; level < levels; level++, at++) {
          double chance = Logs.exp(logs[first + level]);
          double value =
              trials == 0
                  ? 0
                  : (counts[first + level] - trials * chance)
                      / Math.sqrt(trials * (chance * (1 - chance) + LEAST_VARIANCE));
          excess[row][at] = value;
        }
      }
      surpluses[row] = misfit(excess[row], 1);
      shortfalls[row] = misfit(excess[row], -1);
    }
  }

  private static double misfit(double[] excess, int sign) {
    double squares = 1e-9;
    for (double value : excess) {
      squares += sign * value > 0 ? value * value : 0;
    }
    return squares * squares;
  }

  /** The patterns with one more feature. */
  int[] propose(Birth birth, Rng rng) {
    boolean nested = birth == Birth.NESTED;
    int sign = birth == Birth.LACKED ? -1 : 1;
    int[] patterns = estimate.patterns().clone();
    int seed = rng.pick(sign > 0 ? surpluses : shortfalls, patterns.length);
    int home = patterns[seed];
    int[] pool = Indices.where(patterns.length, row -> !nested || patterns[row] == home);
    int rank = (int) Math.ceil(0.4 * pool.length * Logs.exp(-3.5 * rng.uniform()));
    int[] members = {seed};
    for (int round = 0; round < ROUNDS_BY_RANK + ROUNDS_BY_NEARNESS; round++) {
      double[] direction = meanExcess(members, sign);
      double[] scores =
          Arrays.stream(pool).mapToDouble(row -> Vectors.dot(excess[row], direction)).toArray();
      double[] sorted = scores.clone();
      Arrays.sort(sorted);
      double least =
          round < ROUNDS_BY_RANK
              ? sorted[pool.length - rank]
              : Math.min(sorted[pool.length - 1], 0.6 * Vectors.dot(direction, direction));
      members =
          IntStream.range(0, pool.length)
              .filter(at -> scores[at] >= least)
              .map(at -> pool[at])
              .toArray();
    }
    int bit = 1 << estimate.features();
    for (int row = 0; row < patterns.length; row++) {
      patterns[row] |=
          sign < 0 || (nested && patterns[row] != home && (patterns[row] & home) == home) ? bit : 0;
    }
    for (int row : members) {
      patterns[row] ^= bit;
    }
    return patterns;
  }

  /** Features only add, so outcomes that lean the other way are left out. */
  private double[] meanExcess(int[] rows, int sign) {
    double[] sum = new double[excess[0].length];
    for (int row : rows) {
      Vectors.add(sum, 1, excess[row]);
    }
    return Arrays.stream(sum).map(value -> sign * value > 0 ? value / rows.length : 0).toArray();
  }

  /**
   * Patterns in which each feature's rows lie within the next one's. The rungs come from Ward's
   * merging of rows with neighbouring total excess.
   */
  int[] ladder(int features) {
    int[] order = Vectors.order(excess.length, row -> Arrays.stream(excess[row]).sum());
    double[] running = new double[order.length + 1];
    for (int rank = 0; rank < order.length; rank++) {
      running[rank + 1] = running[rank] + Arrays.stream(excess[order[rank]]).sum();
    }
    List<Integer> cuts =
        new ArrayList<>(
            IntStream.rangeClosed(0, LADDER_BINS)
                .map(bin -> bin * order.length / LADDER_BINS)
                .distinct()
                .boxed()
                .toList());
    while (cuts.size() > features + 2) {
      double[] gains = new double[cuts.size() - 2];
      Arrays.setAll(
          gains, at -> -wardCost(running, cuts.get(at), cuts.get(at + 1), cuts.get(at + 2)));
      cuts.remove(1 + Weights.largest(gains));
    }
    int[] patterns = new int[order.length];
    for (int rung = 0; rung < cuts.size() - 1; rung++) {
      for (int rank = cuts.get(rung); rank < cuts.get(rung + 1); rank++) {
        patterns[order[rank]] = (1 << rung) - 1;
      }
    }
    return patterns;
  }

  private static double wardCost(double[] running, int from, int cut, int to) {
    double gap =
        (running[to] - running[cut]) / (to - cut) - (running[cut] - running[from]) / (cut - from);
    return gap * gap * (cut - from) * (to - cut) / (to - from);
  }
}
