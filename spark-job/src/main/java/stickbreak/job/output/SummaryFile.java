package stickbreak.job.output;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;

/** {@code summary.json}. Its format's name marks a folder as a result. */
public final class SummaryFile {
  private static final String FORMAT = "stickbreak-summary";
  private static final int VERSION = 1;
  private static final ObjectMapper JSON = new ObjectMapper();

  private SummaryFile() {}

  public static void write(ResultFolder folder, ObjectNode fields) throws IOException {
    ObjectNode summary = JSON.createObjectNode().put("format", FORMAT);
    summary.put("format_version", VERSION).setAll(fields);
    try (Writer out = folder.create(ResultFolder.SUMMARY)) {
      out.write(summary.toPrettyString());
      out.write('\n');
    }
  }

  static boolean recognises(InputStream in) throws IOException {
    try {
      return FORMAT.equals(JSON.readTree(in).path("format").asText());
    } catch (JacksonException e) {
      return false;
    }
  }
}
