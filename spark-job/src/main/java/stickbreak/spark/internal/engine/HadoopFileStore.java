package stickbreak.spark.internal.engine;

import java.io.ByteArrayInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.fs.ChecksumException;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;
import stickbreak.core.internal.runtime.engine.FileStore;

/** A file store on any Hadoop file system. The driver closes it. */
public final class HadoopFileStore implements FileStore, AutoCloseable {
  private static final long serialVersionUID = 1L;

  private final String folder;
  private final Broadcast<Serialised<SerializableConfiguration>> hadoop;
  private final transient SparkContext context;

  /** The path must be qualified, because executors have other working directories. */
  public HadoopFileStore(SparkContext context, Path folder) {
    this.context = context;
    this.folder = folder.toString();
    this.hadoop =
        JavaSparkContext.fromSparkContext(context)
            .broadcast(
                new Serialised<>(new SerializableConfiguration(context.hadoopConfiguration())));
  }

  @Override
  public OutputStream create(String name) throws IOException {
    return files().create(new Path(folder, name));
  }

  @Override
  public InputStream open(String name) throws IOException {
    try (InputStream in = files().open(new Path(folder, name))) {
      return new ByteArrayInputStream(in.readAllBytes());
    } catch (ChecksumException cutShort) {
      return InputStream.nullInputStream();
    }
  }

  @Override
  public List<String> names() throws IOException {
    try {
      return Stream.of(files().listStatus(new Path(folder)))
          .map(file -> file.getPath().getName())
          .toList();
    } catch (FileNotFoundException absent) {
      return List.of();
    }
  }

  @Override
  public void delete(String name) throws IOException {
    files().delete(new Path(folder, name), false);
  }

  @Override
  public String place() {
    return folder;
  }

  private FileSystem files() throws IOException {
    return new Path(folder).getFileSystem(hadoop.value().open().value());
  }

  @Override
  public void close() {
    if (!context.isStopped()) {
      hadoop.destroy();
    }
  }
}
