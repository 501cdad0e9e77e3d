package stickbreak.spark.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.UUID;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;
import org.slf4j.LoggerFactory;

/** One engine's own folder of checkpoints, inside one that other fits may share. */
final class CheckpointFolder implements AutoCloseable {
  private final JavaSparkContext context;
  private final FileSystem files;
  private final Path folder;
  private final boolean parentExisted;
  private final Broadcast<Envelope<SerializableConfiguration>> hadoop;
  private int made;
  private int deleted;

  CheckpointFolder(JavaSparkContext context, String parent) {
    this.context = context;
    try {
      Path path = new Path(parent);
      this.files = path.getFileSystem(context.hadoopConfiguration());
      // Qualified here, because executors have other working directories.
      this.folder = files.makeQualified(new Path(path, "stickbreak-" + UUID.randomUUID()));
      this.parentExisted = files.exists(path);
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot use the checkpoint folder " + parent, e);
    }
    this.hadoop =
        context.broadcast(
            new Envelope<>(new SerializableConfiguration(context.hadoopConfiguration())));
  }

  /** A checkpoint that is yet to be written. */
  Checkpoint next() {
    return new Checkpoint(path(made++).toString(), hadoop);
  }

  void deleteAllButLast() {
    while (deleted < made - 1) {
      delete(path(deleted++), true);
    }
  }

  private Path path(int number) {
    return new Path(folder, Integer.toString(number));
  }

  @Override
  public void close() {
    if (made > 0) {
      delete(folder, true);
      if (!parentExisted) {
        delete(folder.getParent(), false);
      }
    }
    if (!context.sc().isStopped()) {
      hadoop.destroy();
    }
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
