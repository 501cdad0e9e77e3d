package stickbreak.core.internal.report.html;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.mixture.fit.FitResult;
import stickbreak.core.internal.mixture.fit.FitSummary;

/** How the fit was run, and how to run it again. */
public final class RunSection {
  private static final int MOST_NAMES = 12;

  private RunSection() {}

  public static Section of(FitResult result, @Nullable String command) {
    FitSummary summary = result.summary();
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("Columns", names(result.model().columns()));
    if (!summary.features().constantColumns().isEmpty()) {
      facts.put("Constant, so unused", names(summary.features().constantColumns()));
    }
    if (!summary.describeFeatures().isEmpty()) {
      facts.put("Preparation", String.join(" ", summary.describeFeatures()));
    }
    facts.put("Settings", settings(summary.settings()));
    facts.put(
        "Ran on",
        "the %s engine, with the %s kernel".formatted(summary.engine(), summary.kernel()));
    facts.put(
        "Seconds",
        summary.seconds().entrySet().stream()
            .map(each -> each.getKey() + " " + Wording.fixed(each.getValue(), 1))
            .collect(Collectors.joining(", ")));
    return of(command, facts);
  }

  public static Section of(@Nullable String command, Map<String, String> facts) {
    List<Tag> body = new ArrayList<>();
    if (command != null) {
      body.add(Tag.of("p", "On the same input, this repeats the fit:"));
      body.add(Tag.of("pre").add(Tag.of("code", command)));
    }
    body.add(HtmlTables.facts(facts));
    return new Section("run", "The run", body);
  }

  public static String settings(Map<String, Object> settings) {
    return settings.entrySet().stream()
        .map(each -> each.getKey() + " " + each.getValue())
        .collect(Collectors.joining(", "));
  }

  public static String names(List<String> columns) {
    String shown =
        columns.stream().limit(MOST_NAMES).map(Wording::name).collect(Collectors.joining(", "));
    return columns.size() <= MOST_NAMES
        ? shown
        : shown + " and " + Wording.whole(columns.size() - MOST_NAMES) + " more";
  }
}
