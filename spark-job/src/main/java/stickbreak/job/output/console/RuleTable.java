package stickbreak.job.output.console;

import java.util.List;
import java.util.Locale;
import stickbreak.core.internal.mixture.model.Rule;
import stickbreak.core.internal.mixture.summary.ClusterProfile;
import stickbreak.job.text.MessageText;

/** The clusters' names and rules, under the table of their centres. */
public final class RuleTable {
  private static final int MOST_CLUSTERS = 15;
  private static final int LONGEST_LINE = 200;

  private RuleTable() {}

  /** Empty for a single cluster. */
  public static String render(List<ClusterProfile> profiles) {
    if (profiles.size() < 2) {
      return "";
    }
    int width =
        profiles.stream()
            .limit(MOST_CLUSTERS)
            .mapToInt(profile -> Integer.toString(profile.cluster()).length())
            .max()
            .orElseThrow();
    StringBuilder text = new StringBuilder();
    for (ClusterProfile profile : profiles.subList(0, Math.min(MOST_CLUSTERS, profiles.size()))) {
      String id = Integer.toString(profile.cluster());
      text.append(" ".repeat(width - id.length()))
          .append(id)
          .append("  ")
          .append(MessageText.shorten(profile.name(), LONGEST_LINE));
      Rule rule = profile.rule();
      if (rule != null) {
        text.append(
            String.format(
                Locale.ROOT,
                "\n%s  %s (precision %.2f, recall %.2f)",
                " ".repeat(width + 2),
                MessageText.shorten(rule.text(), LONGEST_LINE),
                rule.precision(),
                rule.recall()));
      }
      text.append('\n');
    }
    if (profiles.size() > MOST_CLUSTERS) {
      text.append("summary.json names the other ")
          .append(profiles.size() - MOST_CLUSTERS)
          .append(".\n");
    }
    return text + "\n";
  }
}
