package stickbreak.core.internal.mixture.refit;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What became of an earlier model's clusters, by their ids. Part of summary.json.
 *
 * @param births clusters that come from no earlier one
 * @param deaths earlier clusters that lead to none
 * @param drift for each cluster that kept its id
 */
public record Changes(
    List<Integer> births,
    List<Integer> deaths,
    List<Split> splits,
    List<Merge> merges,
    List<Drift> drift)
    implements Serializable {
  private static final double NOTABLE_SHIFT = 0.5;

  /** An earlier cluster whose rows now lie in several. */
  public record Split(int from, List<Integer> into) implements Serializable {}

  /** A cluster that holds the rows of several earlier ones. */
  public record Merge(List<Integer> from, int into) implements Serializable {}

  /**
   * How a cluster's share of the rows and its centre have moved.
   *
   * @param column the one whose mean moved most; null if there is no numeric column
   * @param shift that move, in the cluster's standard deviations
   */
  public record Drift(
      int cluster, double previousShare, double share, @Nullable String column, double shift)
      implements Serializable {}

  public List<String> sentences() {
    List<String> said = new ArrayList<>();
    if (!births.isEmpty()) {
      said.add("New since the previous model: " + named(births) + ".");
    }
    if (!deaths.isEmpty()) {
      said.add("Gone since the previous model: " + named(deaths) + ".");
    }
    splits.forEach(
        split -> said.add("Cluster " + split.from + " has split into " + named(split.into) + "."));
    merges.forEach(
        merge ->
            said.add(
                "Cluster " + merge.into + " has merged the earlier " + named(merge.from) + "."));
    if (said.isEmpty()) {
      said.add("The clusters are those of the previous model.");
    }
    drift.stream()
        .filter(each -> Math.abs(each.shift) >= NOTABLE_SHIFT)
        .forEach(
            each ->
                said.add(
                    String.format(
                        Locale.ROOT,
                        "Cluster %d has moved %+.1f standard deviations in %s.",
                        each.cluster,
                        each.shift,
                        each.column)));
    return said;
  }

  private static String named(List<Integer> ids) {
    return ids.stream()
        .map(String::valueOf)
        .collect(Collectors.joining(", ", ids.size() == 1 ? "cluster " : "clusters ", ""));
  }
}
