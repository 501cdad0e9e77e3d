package stickbreak.core.internal.mixture.summary;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Counts whole partitions of a small table, whatever labels the draws gave them. */
public final class PartitionCounts {
  /** With more rows, hardly any partition is drawn twice. */
  public static final int MOST_ROWS = 100;

  private static final int REPORTED = 10;

  /** A partition as each row's component, numbered from 1 in order of first appearance. */
  public record Frequent(List<Integer> components, double probability) implements Serializable {}

  /** Keyed by the labels as characters, which is compact. */
  private final Map<String, Integer> counts = new LinkedHashMap<>();

  private int draws;

  public void add(int[] labels) {
    Map<Integer, Integer> names = new HashMap<>();
    StringBuilder key = new StringBuilder(labels.length);
    for (int label : Arrays.stream(labels).filter(each -> each >= 0).toArray()) {
      names.putIfAbsent(label, names.size() + 1);
      key.appendCodePoint(Objects.requireNonNull(names.get(label)));
    }
    counts.merge(key.toString(), 1, Integer::sum);
    draws++;
  }

  /** The counts, to {@linkplain #restore restore}. */
  public Map<String, Integer> snapshot() {
    return new LinkedHashMap<>(counts);
  }

  public void restore(Map<String, Integer> snapshot) {
    counts.putAll(snapshot);
    draws += snapshot.values().stream().mapToInt(count -> count).sum();
  }

  public List<Frequent> mostFrequent() {
    return counts.entrySet().stream()
        .sorted(Comparator.comparingInt(entry -> -entry.getValue()))
        .limit(REPORTED)
        .map(
            entry ->
                new Frequent(
                    entry.getKey().chars().boxed().toList(), entry.getValue() / (double) draws))
        .toList();
  }
}
