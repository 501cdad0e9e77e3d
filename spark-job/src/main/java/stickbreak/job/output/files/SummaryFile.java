package stickbreak.job.output.files;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.Writer;
import stickbreak.core.internal.runtime.json.Envelope;

/** {@code summary.json}. Its format's name marks a folder as a result. */
public final class SummaryFile {
  public static final String FINGERPRINT = "fingerprint";

  private SummaryFile() {}

  public static void write(ResultFolder folder, ObjectNode fields) throws IOException {
    if (fields.get("sampler_findings") instanceof ObjectNode findings) {
      findings.properties().forEach(finding -> finding.setValue(plain(finding.getValue())));
    }
    try (Writer out = folder.create(ResultFolder.SUMMARY)) {
      out.write(Envelope.SUMMARY.text(fields));
    }
  }

  /** Findings are all doubles, but a count reads better with no decimal point. */
  private static JsonNode plain(JsonNode number) {
    return number.canConvertToExactIntegral() && number.canConvertToLong()
        ? LongNode.valueOf(number.asLong())
        : number;
  }
}
