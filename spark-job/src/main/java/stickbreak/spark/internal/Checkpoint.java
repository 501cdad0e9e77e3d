package stickbreak.spark.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;
import stickbreak.core.internal.engine.ShardState;

/** The shards' states after one round, one file each. Only the fit that wrote them reads them. */
record Checkpoint(String folder, Broadcast<Envelope<SerializableConfiguration>> hadoop)
    implements Serializable {
  /** Others may be able to write to the folder, so a file may hold a state and nothing else. */
  private static final ObjectInputFilter STATES_ONLY =
      ObjectInputFilter.Config.createFilter(ShardState.class.getName() + ";!*");

  /** Attempts of one task may run at once. They write the same bytes, and any of them may win. */
  void write(int shard, ShardState state, long attempt) {
    Path file = file(shard);
    Path draft = file.suffix(".attempt-" + attempt);
    try {
      FileSystem files = fileSystem();
      try (ObjectOutputStream out = new ObjectOutputStream(files.create(draft))) {
        out.writeObject(state);
      }
      if (!files.rename(draft, file) && !files.exists(file)) {
        throw new IOException("The rename of " + draft + " was refused.");
      }
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot write the checkpoint " + file, e);
    }
  }

  ShardState read(int shard) {
    try (InputStream bytes = fileSystem().open(file(shard));
        ObjectInputStream in = new ObjectInputStream(bytes)) {
      in.setObjectInputFilter(STATES_ONLY);
      return (ShardState) in.readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException(
          "Cannot read the checkpoint " + file(shard) + ": all executors must share its folder.",
          e);
    }
  }

  private Path file(int shard) {
    return new Path(folder, "shard-" + shard);
  }

  private FileSystem fileSystem() throws IOException {
    return new Path(folder).getFileSystem(hadoop.value().open().value());
  }
}
