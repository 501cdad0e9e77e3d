package stickbreak.core.internal.report.html;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the run warned of. */
final class WarningSection {
  private static final Pattern FLAG = Pattern.compile("--[a-z-]{1,24}");

  private WarningSection() {}

  static Section of(List<String> warnings) {
    Tag list = Tag.of("ul.callout.doubt");
    warnings.forEach(warning -> list.add(item(warning)));
    return new Section("warnings", "Warnings", List.of(list));
  }

  /** A browser would break a line after a flag's hyphens. */
  private static Tag item(String warning) {
    Tag item = Tag.of("li");
    int done = 0;
    for (Matcher flag = FLAG.matcher(warning); flag.find(); done = flag.end()) {
      item.text(warning.substring(done, flag.start())).add(Tag.of("span.flag", flag.group()));
    }
    return item.text(warning.substring(done));
  }
}
