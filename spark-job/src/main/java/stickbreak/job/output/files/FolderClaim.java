package stickbreak.job.output.files;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.ChecksumFileSystem;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import stickbreak.core.BadInputException;
import stickbreak.job.text.MessageText;

/**
 * A lease on an output folder, which one run holds at a time.
 *
 * <p>A run writes an empty file of its own, and holds the folder if a listing then shows no other.
 * That needs no atomic create or rename, only a listing that shows what was written before it. The
 * holder writes its file again and again. A file that stays as it is belongs to a killed run, and
 * is removed.
 */
public final class FolderClaim implements Closeable {
  private static final Logger LOG = LoggerFactory.getLogger(FolderClaim.class);

  /** Outlasts a long garbage collection, and delays a retry little. */
  private static final Duration LEASE = Duration.ofSeconds(30);

  private static final int RENEWALS_IN_LEASE = 10;

  /** Of the pause between two looks, which is random so that two newcomers fall out of step. */
  private static final int LONGEST_PAUSE_MILLIS = 300;

  private final FileSystem system;
  private final Path folder;
  private final String given;
  private final long leaseMillis;
  private final long renewalMillis;
  private final boolean existed;
  private final CountDownLatch released = new CountDownLatch(1);
  private Path file;
  private long renewed;
  private boolean lost;

  /** Ends a run that stalled for so long that another has taken its folder. */
  public static final class LostException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private LostException(String given) {
      super(
          "--output %s was taken over by another run while this one stalled. Wait for that run's result."
              .formatted(given));
    }
  }

  /** Another run's file as it was first seen: its time, and the time by our own clock. */
  private record Sighting(long modified, long seen) {}

  private FolderClaim(Path folder, String given, Configuration hadoop, Duration lease)
      throws IOException {
    this.system = withoutChecksums(folder.getFileSystem(hadoop));
    this.folder = folder;
    this.given = given;
    leaseMillis = lease.toMillis();
    renewalMillis = leaseMillis / RENEWALS_IN_LEASE;
    existed = system.exists(folder);
    file = new Path(folder, Claimant.newName());
  }

  /**
   * Makes the folder if need be, and refuses one that another run holds or that cannot be written.
   * After a run that was killed on another machine, it waits for that run's lease to end.
   *
   * @param given the folder as {@code --output} spells it
   */
  public static FolderClaim take(Path folder, String given, Configuration hadoop)
      throws IOException {
    return take(folder, given, hadoop, LEASE);
  }

  static FolderClaim take(Path folder, String given, Configuration hadoop, Duration lease)
      throws IOException {
    FolderClaim claim = new FolderClaim(folder, given, hadoop, lease);
    claim.acquire();
    Thread renewer = new Thread(claim::keepRenewing, "Stickbreak folder claim");
    renewer.setDaemon(true);
    renewer.start();
    return claim;
  }

  /** For empty files, which need no hidden .crc beside them. */
  static FileSystem withoutChecksums(FileSystem files) {
    return files instanceof ChecksumFileSystem summed ? summed.getRawFileSystem() : files;
  }

  private synchronized void acquire() throws IOException {
    Map<Path, Sighting> sightings = new HashMap<>();
    while (true) {
      boolean holds = false;
      try {
        holds = attempt(sightings);
      } finally {
        if (!holds) {
          withdraw();
        }
      }
      if (holds) {
        return;
      }
      try {
        Thread.sleep(ThreadLocalRandom.current().nextInt(LONGEST_PAUSE_MILLIS));
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new InterruptedIOException("Stopped while waiting for " + given);
      }
      // A new name, so that no rival takes this attempt for a renewal of the last.
      file = new Path(folder, Claimant.newName());
    }
  }

  private boolean attempt(Map<Path, Sighting> sightings) throws IOException {
    renewed = millis();
    try {
      system.create(file).close();
    } catch (IOException e) {
      throw refusal("cannot be created (" + MessageText.firstLine(e) + "). Name another folder.");
    }
    // By the file system's clock, which need not agree with ours.
    long now = system.getFileStatus(file).getModificationTime();
    List<FileStatus> rivals = new ArrayList<>();
    for (FileStatus other : system.listStatus(folder, path -> Claimant.isName(path.getName()))) {
      if (!other.getPath().getName().equals(file.getName())) {
        rivals.add(other);
      }
    }
    boolean alone = true;
    for (FileStatus rival : rivals) {
      long modified = rival.getModificationTime();
      Sighting first =
          sightings.computeIfAbsent(rival.getPath(), path -> new Sighting(modified, millis()));
      // Closing a new file may move its time too, but by less.
      if (modified - first.modified() > renewalMillis / 2) {
        throw refusal("is being written by another run. Wait for it, or name another folder.");
      }
      if (Claimant.hasEnded(rival.getPath().getName())
          || Math.max(now - modified, millis() - first.seen()) > leaseMillis) {
        system.delete(rival.getPath(), false);
      } else {
        alone = false;
      }
    }
    return alone;
  }

  private void keepRenewing() {
    try {
      while (!released.await(renewalMillis, TimeUnit.MILLISECONDS)) {
        try {
          renew();
        } catch (IOException e) {
          LOG.warn("Cannot renew the claim on {}: {}", folder, e.toString());
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized void renew() throws IOException {
    if (lost || released.getCount() == 0) {
      return;
    }
    long start = millis();
    lost = !system.exists(file);
    if (!lost) {
      system.create(file).close();
      renewed = start;
    }
  }

  /** Whether the folder is still this run's. It asks the file system only after a stall. */
  synchronized boolean isHeld() throws IOException {
    if (millis() - renewed > leaseMillis / 2) {
      renew();
    }
    return !lost;
  }

  /** Call it before a change to the folder that would harm a run that has taken over. */
  public void confirm() throws IOException {
    if (!isHeld()) {
      throw new LostException(given);
    }
  }

  /** Also removes the folder, if it was made for this claim and is empty. */
  @Override
  public synchronized void close() {
    released.countDown();
    withdraw();
    try {
      if (!existed && system.listStatus(folder).length == 0) {
        system.delete(folder, false);
      }
    } catch (IOException e) {
      LOG.warn("Cannot remove {}: {}", folder, e.toString());
    }
  }

  /** A file left behind only delays the next run. */
  private void withdraw() {
    try {
      system.delete(file, false);
    } catch (IOException e) {
      LOG.warn("Cannot delete {}: {}", file, e.toString());
    } finally {
      Claimant.end(file.getName());
    }
  }

  private static long millis() {
    return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
  }

  private BadInputException refusal(String words) {
    return new BadInputException("--output " + given + " " + words);
  }
}
