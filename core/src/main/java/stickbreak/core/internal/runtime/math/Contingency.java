package stickbreak.core.internal.runtime.math;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** How two labellings of the same rows overlap, and the usual measures of their agreement. */
public final class Contingency {
  private record Cell(int first, int second) {}

  private final Map<Cell, Double> cells = new HashMap<>();
  private final Map<Integer, Double> firstSizes = new HashMap<>();
  private final Map<Integer, Double> secondSizes = new HashMap<>();
  private double total;

  public static Contingency of(int[] first, int[] second) {
    Contingency table = new Contingency();
    long[] pairs =
        IntStream.range(0, first.length)
            .mapToLong(row -> (long) first[row] << 32 | Integer.toUnsignedLong(second[row]))
            .sorted()
            .toArray();
    for (int from = 0, to = 1; to <= pairs.length; to++) {
      if (to == pairs.length || pairs[to] != pairs[from]) {
        table.add((int) (pairs[from] >> 32), (int) pairs[from], to - from);
        from = to;
      }
    }
    return table;
  }

  public void add(int first, int second, double rows) {
    cells.merge(new Cell(first, second), rows, Double::sum);
    firstSizes.merge(first, rows, Double::sum);
    secondSizes.merge(second, rows, Double::sum);
    total += rows;
  }

  /** Hubert and Arabie's index; 1 where both labellings are the same trivial partition. */
  public double adjustedRandIndex() {
    double first = pairs(firstSizes.values());
    double second = pairs(secondSizes.values());
    double expected = total < 2 ? 0 : first * (second / (total * (total - 1) / 2));
    double room = (first + second) / 2 - expected;
    return room == 0 ? 1 : (pairs(cells.values()) - expected) / room;
  }

  /** Mutual information over the arithmetic mean of the two entropies. */
  public double normalisedMutualInformation() {
    double entropies = entropy(firstSizes.values()) + entropy(secondSizes.values());
    return entropies == 0 ? 1 : Math.max(0, 2 * (1 - entropy(cells.values()) / entropies));
  }

  /** Meilă's distance, in nats. */
  public double variationOfInformation() {
    double entropies = entropy(firstSizes.values()) + entropy(secondSizes.values());
    return Math.max(0, 2 * entropy(cells.values()) - entropies);
  }

  /** For each of the first labels, its highest Jaccard overlap with one of the second. */
  public Map<Integer, Double> bestOverlaps() {
    Map<Integer, Double> overlaps = new HashMap<>();
    cells.forEach(
        (cell, rows) ->
            overlaps.merge(
                cell.first,
                rows
                    / (firstSizes.getOrDefault(cell.first, 0.0)
                        + secondSizes.getOrDefault(cell.second, 0.0)
                        - rows),
                Math::max));
    return overlaps;
  }

  private static double pairs(Collection<Double> sizes) {
    return sizes.stream().mapToDouble(size -> size * (size - 1) / 2).sum();
  }

  private double entropy(Collection<Double> sizes) {
    return sizes.stream().mapToDouble(size -> size / total * StrictMath.log(total / size)).sum();
  }
}
