package stickbreak.job.output.console;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntUnaryOperator;
import stickbreak.job.text.MessageText;

/** The table of groups that ends a run with a model for each. It fits a screen. */
public final class GroupTable {
  private static final int MOST_GROUPS = 20;
  private static final int MOST_SIZES = 6;
  private static final int LONGEST_NAME = 30;

  /** One group, with the rows in each of its clusters. The verdict may be empty. */
  public record Line(String group, long rows, String verdict, List<Long> sizes) {}

  private GroupTable() {}

  /** The groups come largest first. */
  public static String render(List<Line> groups) {
    List<Line> shown = groups.subList(0, Math.min(MOST_GROUPS, groups.size()));
    boolean judged = shown.stream().anyMatch(line -> !line.verdict.isEmpty());
    List<List<String>> table = new ArrayList<>();
    table.add(List.of("group", "rows", "clusters", judged ? "verdict" : "", "their rows"));
    for (Line line : shown) {
      table.add(
          List.of(
              MessageText.shorten(line.group, LONGEST_NAME),
              String.format(Locale.ROOT, "%,d", line.rows),
              Integer.toString(line.sizes.size()),
              line.verdict,
              MessageText.list(line.sizes.stream().map(Object::toString).toList(), MOST_SIZES)));
    }
    IntUnaryOperator width =
        column -> table.stream().mapToInt(cells -> cells.get(column).length()).max().orElse(0);
    String pattern =
        "%-"
            + width.applyAsInt(0)
            + "s  %"
            + width.applyAsInt(1)
            + "s  %"
            + width.applyAsInt(2)
            + "s  "
            + (judged ? "%-" + width.applyAsInt(3) + "s  " : "%s")
            + "%s";
    StringBuilder text = new StringBuilder();
    table.forEach(
        cells -> text.append(pattern.formatted(cells.toArray()).stripTrailing()).append('\n'));
    if (shown.size() < groups.size()) {
      text.append("... and ")
          .append(MessageText.count(groups.size() - shown.size(), "more group"))
          .append(", which summary.json lists.\n");
    }
    return text.append("A cluster's number means something only within its group.\n").toString();
  }
}
