package stickbreak.job;

import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;

/**
 * Local files under {@code mortal:}, as an object store would keep them: a rename copies file by
 * file. After a given number of changes every call fails, so a job stops as if killed and cannot
 * tidy up.
 */
public final class MortalFileSystem extends RawLocalFileSystem {
  static final AtomicInteger CHANGES_LEFT = new AtomicInteger(Integer.MAX_VALUE);

  /** Kills at the last of these, once files whose paths hold them have been created in turn. */
  static final Queue<String> FATAL_FILES = new ConcurrentLinkedQueue<>();

  private static void change() throws IOException {
    if (CHANGES_LEFT.decrementAndGet() < 0) {
      throw new IOException("Killed.");
    }
  }

  /** A claim is renewed by the clock, so its changes are not counted. A kill stops them too. */
  private static boolean isClaim(Path path) throws IOException {
    boolean claim = path.getName().startsWith(".running-");
    if (claim && CHANGES_LEFT.get() < 0) {
      throw new IOException("Killed.");
    }
    return claim;
  }

  @Override
  public URI getUri() {
    return URI.create("mortal:///");
  }

  @Override
  public String getScheme() {
    return "mortal";
  }

  /** The inherited status asks for its permissions by a {@code file:} path. */
  @Override
  public FileStatus getFileStatus(Path path) throws IOException {
    FileStatus status = super.getFileStatus(path);
    return new FileStatus(
        status.getLen(),
        status.isDirectory(),
        1,
        status.getBlockSize(),
        status.getModificationTime(),
        status.getPath());
  }

  @Override
  public void setPermission(Path path, FsPermission permission) {}

  @Override
  protected OutputStream createOutputStreamWithMode(
      Path path, boolean append, FsPermission permission) throws IOException {
    if (isClaim(path)) {
      return super.createOutputStreamWithMode(path, append, permission);
    }
    String next = FATAL_FILES.peek();
    if (next != null
        && path.toString().contains(next)
        && FATAL_FILES.remove(next)
        && FATAL_FILES.isEmpty()) {
      CHANGES_LEFT.set(0);
    }
    if (CHANGES_LEFT.get() == 0 && !path.getName().startsWith("_")) {
      // The kill leaves an empty file.
      super.createOutputStreamWithMode(path, append, permission).close();
    }
    change();
    return super.createOutputStreamWithMode(path, append, permission);
  }

  @Override
  public boolean delete(Path path, boolean recursive) throws IOException {
    if (exists(path) && !isClaim(path)) {
      change();
    }
    return super.delete(path, recursive);
  }

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    return FileUtil.copy(this, from, this, to, true, getConf());
  }
}
