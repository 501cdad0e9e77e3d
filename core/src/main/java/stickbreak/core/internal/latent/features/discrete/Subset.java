package stickbreak.core.internal.latent.features.discrete;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import stickbreak.core.internal.inference.mcmc.consensus.SharedRowMerge;
import stickbreak.core.internal.runtime.math.Vectors;
import stickbreak.core.internal.runtime.math.Weights;

/**
 * A feature of one shard, or the merger of several shards' or rounds' versions of it.
 *
 * @param sharedRows the shared rows that hold it, as bits; in a merger, the first version's
 * @param holders the rows that hold it, each counted in its own shard alone
 * @param rows the rows of the shards that found it
 * @param votes by column × 3 + sign + 1, the weight of the versions whose effect has that sign
 * @param sums likewise, their weighted effects
 */
record Subset(
    @JsonProperty("anchors") long[] sharedRows,
    double holders,
    double rows,
    double[] votes,
    double[] sums) {
  /** A version that only shared rows of other shards hold still needs a weight. */
  private static final double LEAST_WEIGHT = 0.01;

  static Subset of(long[] sharedRows, int holders, int rows, double[] effect) {
    double[] votes = new double[3 * effect.length];
    double[] sums = new double[votes.length];
    for (int column = 0; column < effect.length; column++) {
      int at = 3 * column + (int) Math.signum(effect[column]) + 1;
      votes[at] = Math.max(LEAST_WEIGHT, holders);
      sums[at] = votes[at] * effect[column];
    }
    return new Subset(sharedRows, holders, rows, votes, sums);
  }

  Subset plus(Subset other) {
    return new Subset(
        sharedRows,
        holders + other.holders,
        rows + other.rows,
        Vectors.plus(votes, 1, other.votes),
        Vectors.plus(sums, 1, other.sums));
  }

  /** Each column's sign by a vote weighted by size, and the mean effect of those who voted so. */
  double[] effect() {
    double[] effect = new double[votes.length / 3];
    for (int column = 0; column < effect.length; column++) {
      int at = 3 * column + Weights.largest(Arrays.copyOfRange(votes, 3 * column, 3 * column + 3));
      effect[column] = sums[at] / votes[at];
    }
    return effect;
  }

  /**
   * Merges each newcomer into a known subset whose shared rows differ by less than the threshold,
   * or lists it after them. Nearest pairs go first and none is used twice: features overlap, so two
   * of one shard may be near and must stay apart.
   */
  static List<Subset> merge(List<Subset> known, List<Subset> newcomers, double threshold) {
    record Pair(int known, int newcomer, double distance) {}
    List<Pair> pairs = new ArrayList<>();
    for (int old = 0; old < known.size(); old++) {
      for (int fresh = 0; fresh < newcomers.size(); fresh++) {
        double distance =
            SharedRowMerge.distance(known.get(old).sharedRows, newcomers.get(fresh).sharedRows);
        if (distance < threshold) {
          pairs.add(new Pair(old, fresh, distance));
        }
      }
    }
    pairs.sort(Comparator.comparingDouble(Pair::distance));
    List<Subset> merged = new ArrayList<>(known);
    BitSet taken = new BitSet();
    BitSet placed = new BitSet();
    for (Pair pair : pairs) {
      if (!taken.get(pair.known()) && !placed.get(pair.newcomer())) {
        taken.set(pair.known());
        placed.set(pair.newcomer());
        merged.set(pair.known(), known.get(pair.known()).plus(newcomers.get(pair.newcomer())));
      }
    }
    IntStream.range(0, newcomers.size())
        .filter(fresh -> !placed.get(fresh))
        .forEach(fresh -> merged.add(newcomers.get(fresh)));
    return merged;
  }
}
