package stickbreak.core.internal.report.html;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** How the fit was run, and how to run it again. */
public final class RunSection {
  private static final int MOST_NAMES = 12;

  private RunSection() {}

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
