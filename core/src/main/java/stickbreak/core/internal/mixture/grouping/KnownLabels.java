package stickbreak.core.internal.mixture.grouping;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.mixture.model.Score;
import stickbreak.core.internal.runtime.data.InputRow;
import stickbreak.core.internal.runtime.engine.Parallel;
import stickbreak.core.internal.runtime.settings.Message;
import stickbreak.core.internal.runtime.settings.SettingException;

/**
 * Labels that the user knows for some rows. A component takes the commonest label among its rows.
 * The labels are {@link Constraints} on the tree.
 */
public record KnownLabels(List<InputRow> rows, List<String> labels) {
  public static final KnownLabels NONE = new KnownLabels(List.of(), List.of());

  public static final int MOST_LABELS = 10_000;

  private static final int MOST_ROWS = 20_000;
  private static final long MOST_VALUES = 20_000_000;
  private static final int MOST_NAMED = 5;

  /** Beyond this share of labels in a cluster of another name, the names mislead. */
  private static final double MOST_CONTRADICTED = 0.2;

  /**
   * The share to take of so many labelled rows, which store so many values. Refuses no label, and
   * too many.
   */
  public static double shareToTake(int labels, long rows, long stored) {
    if (labels == 0) {
      throw new SettingException(
          "The column of {known} has no label on any row that is fitted: label some, or drop it.");
    }
    if (labels > MOST_LABELS) {
      throw new SettingException(
          "The column of {known} has over %,d different labels: give one that names groups, not rows.",
          MOST_LABELS);
    }
    return Math.min(
        1, Math.min(MOST_ROWS / (double) rows, MOST_VALUES / (double) Math.max(1, stored)));
  }

  /** Whether a label's row of this number, from 1, is taken. The first always is. */
  public static boolean takes(double share, long count) {
    return Math.ceil(share * (double) count) > Math.ceil(share * (double) (count - 1));
  }

  /** The model with its tree constrained and its components named. */
  public Model constrain(Model model) {
    if (rows.isEmpty()) {
      return model;
    }
    List<String> names = names(model);
    return Constraints.apply(model, names).withNames(names);
  }

  /** By component; empty for one with no labelled row. */
  private List<String> names(Model model) {
    List<Map<String, Integer>> votes =
        Stream.<Map<String, Integer>>generate(TreeMap::new).limit(model.components()).toList();
    List<Optional<Score>> scores = Parallel.map(rows.size(), row -> model.tryScore(rows.get(row)));
    for (int row = 0; row < rows.size(); row++) {
      String label = labels.get(row);
      scores
          .get(row)
          .ifPresent(score -> votes.get(score.component()).merge(label, 1, Integer::sum));
    }
    return votes.stream()
        .map(
            counts ->
                counts.entrySet().stream()
                    .max(Map.Entry.comparingByValue())
                    .map(Map.Entry::getKey)
                    .orElse(""))
        .toList();
  }

  public List<Message> warnings(Model constrained) {
    return Stream.concat(lost(constrained).stream(), contradicted(constrained).stream()).toList();
  }

  private Optional<Message> contradicted(Model constrained) {
    long count =
        IntStream.range(0, rows.size())
            .filter(
                row ->
                    constrained
                        .tryScore(rows.get(row))
                        .filter(
                            score ->
                                !constrained.names().get(score.component()).equals(labels.get(row)))
                        .isPresent())
            .count();
    return count <= MOST_CONTRADICTED * rows.size()
        ? Optional.empty()
        : Optional.of(
            Message.of(
                "%.0f%% of the {known} labels lie among rows of another label, so the clusters' names mislead: the columns do not tell these labels apart. Drop {known}, or add columns that do.",
                100.0 * (double) count / rows.size()));
  }

  /** Says which labels name no cluster, if any. */
  private Optional<Message> lost(Model constrained) {
    List<String> lost =
        labels.stream()
            .distinct()
            .sorted()
            .filter(label -> !constrained.names().contains(label))
            .toList();
    return lost.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Message.of(
                "%d of the {known} labels name no cluster, because their rows lie among those of another label: %s.",
                lost.size(),
                String.join(", ", lost.subList(0, Math.min(MOST_NAMED, lost.size())))));
  }
}
