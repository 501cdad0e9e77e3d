package stickbreak.job.output.files;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.ChecksumFileSystem;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.mixture.model.ModelFile;
import stickbreak.core.internal.runtime.checkpoint.Checkpoints;
import stickbreak.core.internal.runtime.json.Envelope;
import stickbreak.job.input.listing.Locations;
import stickbreak.job.text.MessageText;
import stickbreak.spark.internal.ml.ModelFolder;
import stickbreak.spark.internal.stream.StreamFolder;

/**
 * The output folder. A run writes into a draft inside it, and then moves the draft's entries up.
 * {@code _SUCCESS} is absent while they move, so no rename needs to be atomic. Nothing is ever
 * deleted but a result's own entries, and only by the run that holds the {@link FolderClaim}.
 */
public final class ResultFolder implements Closeable {
  public static final String ASSIGNMENTS = "assignments";
  public static final String MODEL = "model";
  static final String DRAWS = "draws";
  static final String STICKS = "sticks";
  static final String SUMMARY = "summary.json";
  static final String TRACE = "trace.csv";
  static final String REPORT = "report.html";

  private static final List<String> ENTRIES =
      List.of(ASSIGNMENTS, MODEL, DRAWS, STICKS, TRACE, REPORT, SUMMARY);
  private static final String SUCCESS = "_SUCCESS";
  private static final String PUBLISHING = "_PUBLISHING";
  private static final String TABLE_PENDING = "_TABLE_PENDING";
  private static final String BEGUN = "_BEGUN";
  private static final String DRAFT = "_draft-";
  private static final String CHECKPOINT = "_checkpoint";

  /** Kept with the checkpoints while the result that holds the previous model is replaced. */
  public static final String PREVIOUS_MODEL = "previous-model.json.gz";

  private final String given;
  private final boolean overwrite;
  private final FileSystem system;
  private final Path folder;
  private final Path draft;
  private final Configuration hadoop;
  private final @Nullable String resumed;
  private final boolean whole;
  private boolean owesTable;
  private boolean hadCheckpoints;
  private @Nullable FolderClaim claim;

  /**
   * Refuses a folder that a run must not write to. Writes nothing. {@code resumed} is the
   * fingerprint of a job that may have run here before.
   */
  public ResultFolder(
      String given,
      boolean overwrite,
      @Nullable String resumed,
      List<Path> inputs,
      Configuration hadoop)
      throws IOException {
    this.given = given;
    this.resumed = resumed;
    this.hadoop = hadoop;
    this.overwrite = overwrite;
    folder = Locations.qualify(given, "--output", hadoop);
    system = folder.getFileSystem(hadoop);
    draft = new Path(folder, DRAFT + UUID.randomUUID());
    for (Path input : inputs) {
      if (Locations.contains(folder, input) || Locations.contains(input, folder)) {
        throw refusal("overlaps " + input + ", which this run reads. Name another folder.");
      }
    }
    boolean ranHere = ranHere();
    whole = ranHere && !lacksItsModel();
    if (ranHere && !whole && !overwrite) {
      throw refusal("holds this job's result, but its model is damaged. Add --overwrite.");
    }
    if (!whole) {
      checkFree();
    }
    owesTable = whole && system.exists(new Path(folder, TABLE_PENDING));
  }

  private boolean ranHere() throws IOException {
    return resumed != null
        && system.exists(folder)
        && system.getFileStatus(folder).isDirectory()
        && system.exists(new Path(folder, SUCCESS))
        && summary().path(SummaryFile.FINGERPRINT).asText().equals(resumed);
  }

  private boolean lacksItsModel() throws IOException {
    return !summary().path("command").asText().equals("predict")
        && !ModelFolder.isWhole(hadoop, new Path(publishedModel(), ModelFile.NAME));
  }

  /** Whether the resumed job's whole result is here already, and its table is written. */
  public boolean isFinished() {
    return whole && !owesTable;
  }

  /** Whether the resumed job's whole result is here already, but its table is still to write. */
  public boolean lacksOnlyItsTable() {
    return whole && owesTable;
  }

  /** Notes that the result, here or about to be published, is not in its table. */
  public void oweTable() {
    owesTable = true;
  }

  /** Notes that the published result is in its table now. */
  public void settleTable() throws IOException {
    delete(new Path(folder, TABLE_PENDING));
    owesTable = false;
  }

  public String publishedModel() {
    return new Path(folder, MODEL).toString();
  }

  /** Whether a run was killed while it moved its result into place. */
  public boolean isHalfPublished() throws IOException {
    return system.exists(new Path(folder, PUBLISHING)) && !system.exists(new Path(folder, SUCCESS));
  }

  public boolean contains(Path path) throws IOException {
    return Locations.contains(folder, path);
  }

  /** Unlike the draft, it outlasts a run that fails. */
  public Path checkpoints() {
    return new Path(folder, CHECKPOINT);
  }

  /**
   * Claims the folder and makes the draft, so that a folder that is in use or cannot be written is
   * found before the work is done.
   */
  public void begin() throws IOException {
    claim = FolderClaim.take(folder, given, hadoop);
    // Another run may have finished here since the first look.
    if (whole ? !ranHere() : ranHere() && !overwrite) {
      throw writtenByAnother();
    }
    if (whole) {
      // Should this run fail too, the next must not trust a table that it has left.
      mark(TABLE_PENDING);
      return;
    }
    checkFree();
    hadCheckpoints = system.exists(checkpoints());
    // Their runs are dead. One that only stalled finds its draft gone, and publishes nothing.
    deleteDrafts();
    try {
      system.create(new Path(draft, BEGUN)).close();
    } catch (IOException e) {
      throw refusal("cannot be created (" + MessageText.firstLine(e) + "). Name another folder.");
    }
  }

  /** Where an entry is written until {@link #publish()}. Other names are scratch space. */
  public String path(String entry) {
    return new Path(draft, entry).toString();
  }

  Writer create(String entry) throws IOException {
    return new BufferedWriter(
        new OutputStreamWriter(system.create(new Path(draft, entry)), StandardCharsets.UTF_8));
  }

  /** Ends this run if another has taken the folder over. */
  public void confirmClaim() throws IOException {
    Objects.requireNonNull(claim).confirm();
  }

  /** Refuses to go on if the draft can no longer be published. */
  public void checkDraft() throws IOException {
    confirmClaim();
    // Earlier versions of the job claim no folder.
    checkFree();
    if (!system.exists(new Path(draft, BEGUN))) {
      throw writtenByAnother();
    }
  }

  public void publish() throws IOException {
    checkDraft();
    dropChecksums(draft);
    mark(PUBLISHING);
    delete(new Path(folder, SUCCESS));
    for (String entry : ENTRIES) {
      confirmClaim();
      Path source = new Path(draft, entry);
      Path target = new Path(folder, entry);
      delete(target);
      if (system.exists(source) && !system.rename(source, target)) {
        throw new IOException("Could not move " + source + " to " + target);
      }
    }
    confirmClaim();
    if (owesTable) {
      mark(TABLE_PENDING);
    } else {
      settleTable();
    }
    deleteDrafts();
    // A checkpoint must not outlive the mark, and the previous model must not go before it.
    boolean tidies = holdsOnlyCheckpoints();
    if (tidies) {
      delete(new Path(checkpoints(), Checkpoints.JOB));
    }
    mark(SUCCESS);
    delete(new Path(folder, PUBLISHING));
    if (tidies) {
      delete(checkpoints());
    }
  }

  /** Removes what an unfinished run has written, and gives up the folder. */
  @Override
  public void close() throws IOException {
    try (FolderClaim held = claim) {
      if (held == null || !system.exists(draft)) {
        return;
      }
      delete(draft);
      // With no round saved, this run's job.json would only stop the one that corrects its input.
      if (held.isHeld()
          && system.exists(checkpoints())
          && Stream.of(system.listStatus(checkpoints()))
              .allMatch(
                  file -> !hadCheckpoints && file.getPath().getName().equals(Checkpoints.JOB))) {
        delete(checkpoints());
      }
    }
  }

  private void mark(String name) throws IOException {
    FolderClaim.withoutChecksums(system).create(new Path(folder, name)).close();
  }

  private void deleteDrafts() throws IOException {
    for (FileStatus old : system.listStatus(folder, path -> path.getName().startsWith(DRAFT))) {
      delete(old.getPath());
    }
  }

  /** Hadoop's hidden .crc files make a local file unreadable once someone has edited it. */
  private void dropChecksums(Path parent) throws IOException {
    if (system instanceof ChecksumFileSystem summed) {
      for (FileStatus entry : summed.getRawFileSystem().listStatus(parent)) {
        if (entry.isDirectory()) {
          dropChecksums(entry.getPath());
        } else if (ChecksumFileSystem.isChecksumFile(entry.getPath())) {
          summed.getRawFileSystem().delete(entry.getPath(), false);
        }
      }
    }
  }

  private void checkFree() throws IOException {
    if (!system.exists(folder)) {
      return;
    }
    if (!system.getFileStatus(folder).isDirectory()) {
      throw refusal("is a file. Name a new or empty folder.");
    }
    Set<String> names = new TreeSet<>();
    for (FileStatus entry : system.listStatus(folder)) {
      names.add(entry.getPath().getName());
    }
    names.removeIf(name -> name.startsWith(DRAFT) || name.startsWith("."));
    if (names.contains(StreamFolder.OWN)) {
      throw refusal("holds a stream, and is never replaced. Name a new or empty folder.");
    }
    if (names.contains(CHECKPOINT) && holdsOnlyCheckpoints()) {
      names.remove(CHECKPOINT);
    }
    if (names.isEmpty()) {
      return;
    }
    if (!names.contains(PUBLISHING) && summary().isMissingNode()) {
      throw refusal(
          "holds files that are not a result (%s), and is never replaced. Name a new or empty folder."
              .formatted(MessageText.list(List.copyOf(names), 3)));
    }
    if (!overwrite && !(resumed != null && isHalfPublished())) {
      throw refusal(
          "already holds a result%s. Name another folder, or add --overwrite."
              .formatted(resumed != null ? " of other input files or options" : ""));
    }
  }

  private boolean holdsOnlyCheckpoints() throws IOException {
    try {
      return Stream.of(system.listStatus(checkpoints()))
          .map(file -> file.getPath().getName())
          .allMatch(
              name ->
                  Checkpoints.owns(name) || name.equals(PREVIOUS_MODEL) || name.startsWith("."));
    } catch (FileNotFoundException absent) {
      return false;
    }
  }

  /** A missing node unless the folder holds a summary that this job wrote. */
  private JsonNode summary() throws IOException {
    Path summary = new Path(folder, SUMMARY);
    if (!system.exists(summary) || !system.getFileStatus(summary).isFile()) {
      return MissingNode.getInstance();
    }
    try (InputStream in = system.open(summary)) {
      return Envelope.SUMMARY.readText(in);
    } catch (FileNotFoundException replacedByAnotherRun) {
      return MissingNode.getInstance();
    }
  }

  private void delete(Path path) throws IOException {
    if (!system.delete(path, true) && system.exists(path)) {
      throw new IOException("Could not delete " + path);
    }
  }

  private BadInputException writtenByAnother() {
    return refusal("was written by another run meanwhile. Give each run a folder of its own.");
  }

  private BadInputException refusal(String words) {
    return new BadInputException("--output " + given + " " + words);
  }
}
