package stickbreak.spark.internal.ml;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;

/** The name and version that every {@code summary.json} begins with. */
public final class SummaryFormat {
  public static final String NAME = "stickbreak-summary";
  private static final int VERSION = 1;

  private SummaryFormat() {}

  /** The file's text. */
  public static String text(ObjectNode fields) {
    ObjectNode summary = JsonNodeFactory.instance.objectNode().put("format", NAME);
    summary.put("format_version", VERSION).setAll(fields);
    return summary.toPrettyString() + "\n";
  }
}
