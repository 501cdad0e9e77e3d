package stickbreak.core.internal.runtime.checkpoint;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipException;
import stickbreak.core.internal.runtime.engine.FileStore;
import stickbreak.core.internal.runtime.settings.SettingException;

/**
 * A checkpoint's JSON files. Each holds the format, its version and one record, field for field.
 */
final class CheckpointJson {
  private static final String FORMAT = "stickbreak-checkpoint";
  private static final int VERSION = 1;
  private static final ObjectMapper JSON =
      new ObjectMapper().enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES);

  private record File<T>(String format, int version, T content) {}

  @JsonIgnoreProperties(ignoreUnknown = true)
  private record Head(String format, int version) {}

  private CheckpointJson() {}

  static void write(FileStore fileStore, String name, Object content) throws IOException {
    try (OutputStream file = fileStore.create(name);
        OutputStream out = name.endsWith(".gz") ? new GZIPOutputStream(file) : file) {
      JSON.writeValue(out, new File<>(FORMAT, VERSION, content));
    }
  }

  /** Nothing if the file is absent or cut short, as a killed run may leave it. */
  static <T> Optional<T> read(FileStore fileStore, String name, Class<T> type) throws IOException {
    try (InputStream file = fileStore.open(name);
        InputStream in = name.endsWith(".gz") ? new GZIPInputStream(file) : file) {
      byte[] json = in.readAllBytes();
      if (JSON.readValue(json, Head.class).version > VERSION) {
        throw new SettingException(
            "The checkpoint in %s has a newer format than this release reads: upgrade Stickbreak,"
                + " or drop {resume} to start afresh.",
            fileStore.place());
      }
      File<T> whole =
          JSON.readValue(json, JSON.getTypeFactory().constructParametricType(File.class, type));
      return Optional.of(whole.content);
    } catch (FileNotFoundException | EOFException | ZipException | JacksonException cutShort) {
      return Optional.empty();
    }
  }
}
