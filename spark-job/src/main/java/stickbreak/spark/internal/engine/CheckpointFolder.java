package stickbreak.spark.internal.engine;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.Set;
import java.util.UUID;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaSparkContext;
import org.slf4j.LoggerFactory;
import stickbreak.core.internal.runtime.engine.Engine;

/** One engine's own folder of checkpoints, inside one that other fits may share. */
final class CheckpointFolder implements AutoCloseable {
  private final FileSystem files;
  private final Path folder;
  private final boolean parentExisted;
  private final HadoopFileStore fileStore;
  private boolean used;

  CheckpointFolder(JavaSparkContext context, String parent) {
    try {
      Path path = new Path(parent);
      this.files = path.getFileSystem(context.hadoopConfiguration());
      this.folder = files.makeQualified(new Path(path, "stickbreak-" + UUID.randomUUID()));
      this.parentExisted = files.exists(path);
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot use the checkpoint folder " + parent, e);
    }
    this.fileStore = new HadoopFileStore(context.sc(), folder);
  }

  /** Saves the engine's shards, and deletes what was saved before. */
  void save(Engine engine) {
    used = true;
    Set<String> kept = new HashSet<>(engine.save(fileStore).names());
    try {
      fileStore.names().stream()
          .filter(name -> !kept.contains(name))
          .forEach(name -> delete(new Path(folder, name), false));
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot list " + folder, e);
    }
  }

  @Override
  public void close() {
    if (used) {
      delete(folder, true);
      if (!parentExisted) {
        delete(folder.getParent(), false);
      }
    }
    fileStore.close();
  }

  /** A file left behind is no reason to lose a fit. */
  private void delete(Path path, boolean withContents) {
    try {
      files.delete(path, withContents);
    } catch (IOException e) {
      LoggerFactory.getLogger(CheckpointFolder.class)
          .warn("Cannot delete {}: {}", path, e.toString());
    }
  }
}
