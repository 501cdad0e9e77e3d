package stickbreak.core.internal.runtime.json;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.deser.DeserializationProblemHandler;
import com.fasterxml.jackson.databind.exc.InvalidTypeIdException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import stickbreak.core.BadInputException;

/**
 * A stored document whose {@link Envelope} has been read, and whose content has not.
 *
 * @param name how messages call the file
 */
public record StoredJson(String name, Envelope envelope, byte[] json) {
  static final ObjectMapper MAPPER =
      new ObjectMapper()
          .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
          .addHandler(new SkipEnvelope());

  /** The records of contents leave the envelope's fields out. Any other unknown field is damage. */
  private static final class SkipEnvelope extends DeserializationProblemHandler {
    @Override
    public boolean handleUnknownProperty(
        DeserializationContext context,
        JsonParser parser,
        JsonDeserializer<?> reader,
        Object owner,
        String field)
        throws IOException {
      parser.skipChildren();
      return field.equals("format") || field.equals("version");
    }
  }

  /** Builds a model from the file's bytes. */
  public interface ContentReader<T> {
    T read(ObjectMapper mapper, byte[] json) throws IOException;
  }

  /** Of a compressed file. Refuses one that is not whole. */
  public static StoredJson read(InputStream in, String name) throws IOException {
    return find(in, name, true).orElseThrow(() -> damaged(name));
  }

  /** Nothing if the file is cut short, as a killed run may leave it, or has no envelope. */
  public static Optional<StoredJson> find(InputStream in, String name, boolean packed)
      throws IOException {
    try {
      // Reading to the end checks the file's CRC.
      byte[] json = (packed ? new GZIPInputStream(in) : in).readAllBytes();
      return Optional.ofNullable(MAPPER.readValue(json, Envelope.class))
          .filter(envelope -> envelope.format() != null)
          .map(envelope -> new StoredJson(name, envelope, json));
    } catch (EOFException | ZipException | JacksonException broken) {
      return Optional.empty();
    }
  }

  public boolean hasFormatOf(Envelope other) {
    return envelope.format().equals(other.format());
  }

  /** The content as it is, with Jackson's own failures. */
  public <T> T content(ContentReader<T> reader) throws IOException {
    return reader.read(MAPPER, json);
  }

  /** Refuses another format than that of the {@code wanted} kind of model, and a newer version. */
  public <T> T parse(Envelope expected, String wanted, ContentReader<T> reader) {
    if (!hasFormatOf(expected)) {
      throw envelope.format().startsWith("stickbreak-") ? otherKind(wanted) : damaged(name);
    }
    if (envelope.version() > expected.version()) {
      throw new BadInputException(
          "'%s' has model format %s, and this release reads up to %s: upgrade Stickbreak."
              .formatted(name, envelope.version(), expected.version()));
    }
    try {
      return content(reader);
    } catch (InvalidTypeIdException | UnsupportedOperationException unknown) {
      throw new BadInputException(
          "'%s' has a family or transform that this release lacks: upgrade Stickbreak."
              .formatted(name));
    } catch (IOException | RuntimeException inconsistent) {
      throw damaged(name);
    }
  }

  private BadInputException otherKind(String wanted) {
    return new BadInputException(
        "'%s' is not a model of %s: give one, or load this one as what it is."
            .formatted(name, wanted));
  }

  private static BadInputException damaged(String name) {
    return new BadInputException(
        "'" + name + "' is cut short, damaged or not a Stickbreak model: copy it again, or refit.");
  }
}
