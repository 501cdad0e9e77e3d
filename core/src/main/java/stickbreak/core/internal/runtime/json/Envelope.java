package stickbreak.core.internal.runtime.json;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.zip.GZIPOutputStream;

/**
 * The two fields that a stored JSON document begins with. Its content's fields follow them.
 *
 * @param version the one that this release writes, and the newest that it reads
 */
@JsonIgnoreProperties(ignoreUnknown = true)
public record Envelope(String format, int version) {
  /** Of every {@code summary.json}. */
  public static final Envelope SUMMARY = new Envelope("stickbreak-summary", 1);

  private record Document(String format, int version, @JsonUnwrapped Object content) {}

  /** Writes a record, and closes the stream. */
  public void write(Object content, OutputStream out) throws IOException {
    StoredJson.MAPPER.writeValue(out, new Document(format, version, content));
  }

  /** Writes a record compressed, and leaves the stream open. */
  public void pack(Object content, OutputStream out) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    write(content, new GZIPOutputStream(packed));
    packed.writeTo(out);
  }

  /** A document for people, who know its version as {@code format_version}. */
  public String text(ObjectNode fields) {
    ObjectNode document = fields.objectNode().put("format", format).put("format_version", version);
    return document.setAll(fields).toPrettyString() + "\n";
  }

  /** What {@link #text} wrote, in any version. A missing node if it is some other file. */
  public JsonNode readText(InputStream in) throws IOException {
    try {
      JsonNode document = StoredJson.MAPPER.readTree(in);
      return format.equals(document.path("format").asText()) ? document : MissingNode.getInstance();
    } catch (JacksonException e) {
      return MissingNode.getInstance();
    }
  }
}
