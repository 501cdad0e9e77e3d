package stickbreak.core.internal.latent.features.discrete;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import stickbreak.core.internal.runtime.math.Indices;

/**
 * The rows summed by pattern, which is all that the parameters depend on.
 *
 * @param counts by group and outcome
 * @param holders by feature, the rows that hold it
 * @param rows in all
 */
record PatternGroups(int[] patterns, double[][] counts, double[] holders, double rows) {
  static PatternGroups of(OutcomeCounts[] rows, int[] patterns, int features, int outcomes) {
    Builder builder = new Builder(features, outcomes);
    for (int row = 0; row < rows.length; row++) {
      builder.add(rows[row], patterns[row], 1);
    }
    return builder.build();
  }

  int size() {
    return patterns.length;
  }

  /** About the rows' worth of evidence on a feature's effects, which takes holders and others. */
  double contrast(int feature) {
    return Math.max(0, holders[feature] * (1 - holders[feature] / rows));
  }

  int[] all() {
    return Indices.all(size());
  }

  /** By feature, the groups that hold it. */
  int[][] holding() {
    return IntStream.range(0, holders.length)
        .mapToObj(k -> Indices.where(size(), group -> Patterns.holds(patterns[group], k)))
        .toArray(int[][]::new);
  }

  static final class Builder {
    private final Map<Integer, double[]> sums = new LinkedHashMap<>();
    private final double[] holders;
    private final int outcomes;
    private double rows;

    Builder(int features, int outcomes) {
      holders = new double[features];
      this.outcomes = outcomes;
    }

    void add(OutcomeCounts row, int pattern, double weight) {
      rows += weight;
      row.addTo(sums.computeIfAbsent(pattern, unused -> new double[outcomes]), weight);
      for (int left = pattern; left != 0; left &= left - 1) {
        holders[Integer.numberOfTrailingZeros(left)] += weight;
      }
    }

    PatternGroups build() {
      return new PatternGroups(
          sums.keySet().stream().mapToInt(Integer::intValue).toArray(),
          sums.values().toArray(double[][]::new),
          holders,
          rows);
    }
  }
}
