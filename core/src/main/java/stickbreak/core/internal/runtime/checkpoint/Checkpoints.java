package stickbreak.core.internal.runtime.checkpoint;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.runtime.engine.Engine;
import stickbreak.core.internal.runtime.engine.FileStore;
import stickbreak.core.internal.runtime.engine.ShardFiles;
import stickbreak.core.internal.runtime.settings.SettingException;

/**
 * One run's use of a file store. {@code job.json} says whose the checkpoints are. A checkpoint is
 * its shards' files and then {@code state-ROUND.json.gz}, which names them; the one before is
 * deleted only after that.
 */
public final class Checkpoints {
  /** Without this file the others count for nothing. */
  public static final String JOB = "job.json";

  private static final Pattern STATE = Pattern.compile("state-(\\d{1,9})\\.json\\.gz");
  private static final Pattern SHARD = Pattern.compile("shard-\\d+-[0-9a-f-]{36}");
  private static final double LEAST_SECONDS_BETWEEN = 5;

  /** Keeps the time spent on checkpoints to a twentieth. */
  private static final double COSTS_BETWEEN = 20;

  /** The driver's part of a checkpoint. */
  public interface State {
    int round();

    /** The names of the shards' files. */
    List<String> shards();
  }

  private final FileStore fileStore;
  private final boolean resumes;
  private final DoubleSupplier seconds;
  private double due;

  /** Whether the file store is known to hold no other run's files. */
  private boolean taken;

  private boolean firstVersion;

  /** Unless it {@code resumes}, a run clears the file store. {@code seconds} is a clock. */
  public Checkpoints(FileStore fileStore, boolean resumes, DoubleSupplier seconds) {
    this.fileStore = fileStore;
    this.resumes = resumes;
    this.seconds = seconds;
  }

  /** Whether a file of this name belongs to a checkpoint. */
  public static boolean owns(String name) {
    return name.equals(JOB) || STATE.matcher(name).matches() || SHARD.matcher(name).matches();
  }

  /**
   * Runs a fit, and clears the file store if the fit is refused after it has taken it. The mended
   * run will have other input or settings, and must not be refused for that; nor may a damaged
   * shard stop every later run.
   */
  public static <T> T clearedOnRefusal(@Nullable Checkpoints checkpoints, Supplier<T> fit) {
    try {
      return fit.get();
    } catch (BadInputException refusal) {
      if (checkpoints != null && checkpoints.taken) {
        checkpoints.clear();
      }
      throw refusal;
    }
  }

  /** Takes the file store for this fit, and returns the latest whole checkpoint to go on from. */
  public <T extends State> Optional<T> open(Identity identity, Class<T> type) {
    taken = false;
    firstVersion = false;
    Optional<T> latest = latest(identity, type);
    taken = true;
    return latest;
  }

  private <T extends State> Optional<T> latest(Identity identity, Class<T> type) {
    due = seconds.getAsDouble() + LEAST_SECONDS_BETWEEN;
    try {
      Optional<Identity> found =
          resumes ? CheckpointJson.read(fileStore, JOB, Identity.class) : Optional.empty();
      if (found.isEmpty()) {
        clear();
        CheckpointJson.write(fileStore, JOB, identity);
        return Optional.empty();
      }
      Optional<String> difference = found.get().difference(identity);
      if (difference.isPresent()) {
        throw new SettingException(
            "The checkpoint in %s is of a run with %s: repeat that run's input and options, or drop"
                + " {resume} to start afresh.",
            fileStore.place(), difference.get());
      }
      firstVersion = CheckpointJson.version(fileStore, JOB) == 1;
      for (int round :
          fileStore.names().stream()
              .map(STATE::matcher)
              .filter(Matcher::matches)
              .map(name -> Integer.valueOf(name.group(1)))
              .sorted(Comparator.reverseOrder())
              .toList()) {
        Optional<T> state = CheckpointJson.read(fileStore, stateFile(round), type);
        if (state.isPresent()) {
          return state;
        }
      }
      return Optional.empty();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Whether the run goes on from one that began in version 1, whose columns were only scaled. */
  public boolean beganInFirstVersion() {
    return firstVersion;
  }

  public ShardFiles shardsOf(State state) {
    return new ShardFiles(fileStore, state.shards());
  }

  /** Saves the engine's shards, and the state made with their files' names, if it is time. */
  public void offer(Engine engine, Function<List<String>, State> driver) {
    double start = seconds.getAsDouble();

    if (start < due) {
      return;
    }
    State state = driver.apply(engine.save(fileStore).names());
    Set<String> kept = new HashSet<>(state.shards());
    kept.addAll(List.of(JOB, stateFile(state.round())));
    try {
      CheckpointJson.write(fileStore, stateFile(state.round()), state);
      deleteAllBut(kept);
    } catch (IOException e) {
      throw failure(e);
    }
    double end = seconds.getAsDouble();
    due = end + Math.max(LEAST_SECONDS_BETWEEN, COSTS_BETWEEN * (end - start));
  }

  private void clear() {
    try {
      deleteAllBut(Set.of());
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Shards go last, so that no state outlives its files. */
  private void deleteAllBut(Set<String> kept) throws IOException {
    for (String name :
        fileStore.names().stream()
            .filter(each -> owns(each) && !kept.contains(each))
            .sorted(Comparator.comparing(each -> SHARD.matcher(each).matches()))
            .toList()) {
      fileStore.delete(name);
    }
  }

  private static String stateFile(int round) {
    return "state-" + round + ".json.gz";
  }

  private UncheckedIOException failure(IOException cause) {
    return new UncheckedIOException("Cannot use the checkpoints in " + fileStore.place(), cause);
  }
}
