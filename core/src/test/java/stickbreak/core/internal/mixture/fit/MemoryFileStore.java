package stickbreak.core.internal.mixture.fit;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import stickbreak.core.internal.runtime.engine.FileStore;

/** Files in a map. */
public record MemoryFileStore(Map<String, byte[]> files) implements FileStore {
  MemoryFileStore() {
    this(new ConcurrentHashMap<>());
  }

  public static MemoryFileStore copyOf(Path folder) throws IOException {
    MemoryFileStore fileStore = new MemoryFileStore();
    try (Stream<Path> listed = Files.list(folder)) {
      for (Path file : listed.toList()) {
        fileStore.files.put(file.getFileName().toString(), Files.readAllBytes(file));
      }
    }
    return fileStore;
  }

  @Override
  public OutputStream create(String name) {
    return new ByteArrayOutputStream() {
      @Override
      public void close() {
        files.put(name, toByteArray());
      }
    };
  }

  @Override
  public InputStream open(String name) throws IOException {
    if (!files.containsKey(name)) {
      throw new FileNotFoundException(name);
    }
    return new ByteArrayInputStream(files.get(name));
  }

  @Override
  public List<String> names() {
    return List.copyOf(files.keySet());
  }

  @Override
  public void delete(String name) {
    files.remove(name);
  }

  @Override
  public String place() {
    return "memory";
  }
}
