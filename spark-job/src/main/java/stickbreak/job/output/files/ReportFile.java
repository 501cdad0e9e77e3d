package stickbreak.job.output.files;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.function.Function;

/** {@code report.html}. People pass it around, so the addresses in it lose their credentials. */
public final class ReportFile {
  private ReportFile() {}

  public static void write(
      ResultFolder folder, List<String> warnings, Function<List<String>, String> page)
      throws IOException {
    try (Writer out = folder.create(ResultFolder.REPORT)) {
      out.write(page.apply(warnings.stream().map(Credentials::hide).toList()));
    }
  }
}
