package stickbreak.core.internal.runtime.run;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.exc.InvalidTypeIdException;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipException;
import stickbreak.core.BadInputException;

/**
 * A model file of any kind: compressed JSON that names its format and version.
 *
 * @param name how messages call the file
 */
public record PackedJson(String name, String format, int version, byte[] json) {
  private static final ObjectMapper JSON =
      new ObjectMapper().enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES);

  @JsonIgnoreProperties(ignoreUnknown = true)
  private record Head(String format, int version) {}

  /** Builds a model from the file's bytes. */
  public interface Parser<T> {
    T parse(ObjectMapper mapper, byte[] json) throws IOException;
  }

  /** The caller closes the stream. */
  public static void write(Object content, OutputStream out) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream zip = new GZIPOutputStream(packed)) {
      JSON.writeValue(zip, content);
    }
    packed.writeTo(out);
  }

  public static PackedJson read(InputStream in, String name) throws IOException {
    try {
      // Reading to the end checks the file's CRC.
      byte[] json = new GZIPInputStream(in).readAllBytes();
      Head head = JSON.readValue(json, Head.class);
      if (head == null || head.format == null) {
        throw damaged(name);
      }
      return new PackedJson(name, head.format, head.version, json);
    } catch (EOFException | ZipException | JacksonException broken) {
      throw damaged(name);
    }
  }

  /** Refuses another format than that of the {@code wanted} kind of model, and a newer version. */
  public <T> T parse(String expected, String wanted, int newest, Parser<T> parser) {
    if (!format.equals(expected)) {
      throw format.startsWith("stickbreak-") ? otherKind(wanted) : damaged(name);
    }
    if (version > newest) {
      throw new BadInputException(
          "'%s' has model format %s, and this release reads up to %s: upgrade Stickbreak."
              .formatted(name, version, newest));
    }
    try {
      return parser.parse(JSON, json);
    } catch (InvalidTypeIdException | UnsupportedOperationException unknown) {
      throw new BadInputException(
          "'%s' has a family or transform that this release lacks: upgrade Stickbreak."
              .formatted(name));
    } catch (IOException | RuntimeException inconsistent) {
      throw damaged(name);
    }
  }

  public BadInputException otherKind(String wanted) {
    return new BadInputException(
        "'%s' is not a model of %s: give one, or load this one as what it is."
            .formatted(name, wanted));
  }

  private static BadInputException damaged(String name) {
    return new BadInputException(
        "'" + name + "' is cut short, damaged or not a Stickbreak model: copy it again, or refit.");
  }
}
