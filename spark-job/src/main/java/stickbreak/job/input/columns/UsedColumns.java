package stickbreak.job.input.columns;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.functions;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.runtime.data.Roles;
import stickbreak.job.input.Source;
import stickbreak.job.text.MessageText;
import stickbreak.spark.internal.engine.InputVectors;

/**
 * The columns that a run uses, whose cells have passed every check.
 *
 * @param leftOut the reason for each other column, by name
 */
public record UsedColumns(
    Source source,
    List<UsedColumn> used,
    Roles roles,
    @Nullable Integer weight,
    Map<String, String> leftOut,
    List<String> warnings) {
  private static final int NAMES_IN_MESSAGE = 12;
  private static final int LONGEST_NAME = 40;

  /** The features of a row of {@link Source#rows()}, as a vector or an array of doubles. */
  public Column values() {
    return Assembler.column(source, used);
  }

  /** The column of documents, which stands in place of {@link #values}; null if there is none. */
  public @Nullable Column text() {
    return used.get(0).reading() == UsedColumn.Reading.TEXT
        ? source.text(used.get(0).position())
        : null;
  }

  /** All that a fit needs to know of them. */
  public InputVectors forTraining() {
    return InputVectors.named(values(), names())
        .withRoles(names -> roles)
        .withWeight(
            weight == null
                ? null
                : functions.when(source.summary(), 0.0).otherwise(source.number(weight)));
  }

  /** The input's columns that are used. */
  public List<String> columns() {
    return used.stream().map(feature -> source.header().name(feature.position())).toList();
  }

  /** One for each feature: a vector gives {@code name[0]}, {@code name[1]} and so on. */
  public List<String> names() {
    return UsedColumn.names(source.header(), used);
  }

  public String describe() {
    List<String> shown = new ArrayList<>();
    int place = 0;
    for (UsedColumn feature : used) {
      String note = "";
      if (feature.reading() == UsedColumn.Reading.VECTOR) {
        note = " (" + MessageText.count(feature.width(), "value") + ")";
      } else if (roles.categorical().contains(place)) {
        note = " (categorical)";
      } else if (roles.counts().contains(place)) {
        note = " (counts)";
      } else if (roles.dates().contains(place)) {
        note = " (date)";
      }
      shown.add(MessageText.shorten(source.header().name(feature.position()), LONGEST_NAME) + note);
      place += feature.width();
    }
    return "Using %s: %s.%s"
        .formatted(
            MessageText.count(used.size(), "column"),
            MessageText.list(shown, NAMES_IN_MESSAGE),
            leftOut.isEmpty() ? "" : " Left out: " + describe(leftOut) + ".");
  }

  /** Columns that were judged by their values come first, since those may surprise. */
  static String describe(Map<String, String> leftOut) {
    return MessageText.list(
        leftOut.entrySet().stream()
            .sorted(Comparator.comparing(entry -> !entry.getValue().matches("looks .*|constant")))
            .map(
                entry ->
                    MessageText.shorten(entry.getKey(), LONGEST_NAME)
                        + " ("
                        + entry.getValue()
                        + ")")
            .toList(),
        NAMES_IN_MESSAGE);
  }
}
