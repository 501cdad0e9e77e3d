package stickbreak.core.internal.runtime.checkpoint;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.type.TypeFactory;
import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Optional;
import java.util.zip.GZIPOutputStream;
import stickbreak.core.internal.runtime.engine.FileStore;
import stickbreak.core.internal.runtime.json.Envelope;
import stickbreak.core.internal.runtime.json.StoredJson;
import stickbreak.core.internal.runtime.settings.SettingException;

/** A checkpoint's JSON files. Each holds one record, field for field. */
final class CheckpointJson {
  private static final Envelope ENVELOPE = new Envelope("stickbreak-checkpoint", 2);

  private record Stored<T>(T content) {}

  private CheckpointJson() {}

  static void write(FileStore fileStore, String name, Object content) throws IOException {
    try (OutputStream file = fileStore.create(name);
        OutputStream out = name.endsWith(".gz") ? new GZIPOutputStream(file) : file) {
      ENVELOPE.write(new Stored<>(content), out);
    }
  }

  /** Of a whole file that is not compressed. */
  static int version(FileStore fileStore, String name) throws IOException {
    try (InputStream in = fileStore.open(name)) {
      return StoredJson.find(in, name, false).orElseThrow().envelope().version();
    }
  }

  /** Nothing if the file is absent or cut short, as a killed run may leave it. */
  static <T> Optional<T> read(FileStore fileStore, String name, Class<T> type) throws IOException {
    try (InputStream in = fileStore.open(name)) {
      StoredJson file = StoredJson.find(in, name, name.endsWith(".gz")).orElse(null);
      if (file == null) {
        return Optional.empty();
      }
      if (file.envelope().version() > ENVELOPE.version()) {
        throw new SettingException(
            "The checkpoint in %s has a newer format than this release reads: upgrade Stickbreak,"
                + " or drop {resume} to start afresh.",
            fileStore.place());
      }
      JavaType whole = TypeFactory.defaultInstance().constructParametricType(Stored.class, type);
      Stored<T> stored = file.content((mapper, json) -> mapper.readValue(json, whole));
      return Optional.of(stored.content);
    } catch (FileNotFoundException | EOFException | JacksonException cutShort) {
      return Optional.empty();
    }
  }
}
