package stickbreak.job.output.files;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import stickbreak.spark.internal.ml.SummaryFormat;

/** {@code summary.json}. Its format's name marks a folder as a result. */
public final class SummaryFile {
  public static final String FINGERPRINT = "fingerprint";

  private static final ObjectMapper JSON = new ObjectMapper();

  private SummaryFile() {}

  public static void write(ResultFolder folder, ObjectNode fields) throws IOException {
    if (fields.get("sampler_findings") instanceof ObjectNode findings) {
      findings.properties().forEach(finding -> finding.setValue(plain(finding.getValue())));
    }
    try (Writer out = folder.create(ResultFolder.SUMMARY)) {
      out.write(SummaryFormat.text(fields));
    }
  }

  /** Findings are all doubles, but a count reads better with no decimal point. */
  private static JsonNode plain(JsonNode number) {
    return number.canConvertToExactIntegral() && number.canConvertToLong()
        ? LongNode.valueOf(number.asLong())
        : number;
  }

  /** A missing node if it is some other file. */
  public static JsonNode read(InputStream in) throws IOException {
    try {
      JsonNode summary = JSON.readTree(in);
      return SummaryFormat.NAME.equals(summary.path("format").asText())
          ? summary
          : MissingNode.getInstance();
    } catch (JacksonException e) {
      return MissingNode.getInstance();
    }
  }
}
