package stickbreak.spark.internal.stream;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.ChecksumException;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.mixture.stream.StreamEvent;
import stickbreak.core.internal.runtime.json.Envelope;
import stickbreak.core.internal.runtime.json.StoredJson;
import stickbreak.spark.internal.engine.Globs;

/**
 * A stream's output folder. No rename needs to be atomic: a batch counts as done once its state
 * file is whole, which the file's own checksum shows, and until then its output may be redone.
 */
public final class StreamFolder {
  /** The folder of the states and of Spark's checkpoint, which marks a stream's output. */
  public static final String OWN = "_stream";

  /** The column that Spark makes of the batches' folders. */
  public static final String BATCH = "batch";

  static final String ASSIGNMENTS = "assignments";
  static final String BAD_ROWS = "bad_rows";
  private static final String EVENTS = "events";
  private static final String PROFILES = "profiles";
  private static final String EVENT_COLUMNS =
      "batch long, event string, cluster int, related array<int>, share double";
  private static final Pattern STATE = Pattern.compile("state-(\\d{1,18})\\.json\\.gz");

  private final String called;
  private final Path folder;
  private final Path own;
  private final FileSystem system;

  /** {@code called} is how messages name the folder. Writes nothing. */
  public StreamFolder(SparkSession spark, String path, String called) throws IOException {
    this.called = called;
    system = new Path(path).getFileSystem(spark.sparkContext().hadoopConfiguration());
    folder = system.makeQualified(new Path(path));
    own = new Path(folder, OWN);
  }

  /**
   * The newest whole state, or null if the folder is free. Refuses all but this stream's folder.
   */
  public @Nullable StreamState find(Map<String, String> identity) throws IOException {
    if (!system.exists(folder)) {
      return null;
    }
    if (!system.getFileStatus(folder).isDirectory()) {
      throw refusal("is a file");
    }
    StreamState state = newest();
    if (state == null) {
      if (!names(folder).stream().allMatch(OWN::equals)
          || !names(own).stream().allMatch(stateFile(0).getName()::equals)) {
        throw refusal(
            system.exists(own)
                ? "holds a stream whose state is lost"
                : "holds files that are not a stream's");
      }
      return null;
    }
    Set<String> keys = new TreeSet<>(identity.keySet());
    keys.addAll(state.identity().keySet());
    for (String key : keys) {
      if (!Objects.equals(identity.get(key), state.identity().get(key))) {
        throw refusal(
            "holds another stream, whose %s is %s"
                .formatted(key, state.identity().getOrDefault(key, "not given")));
      }
    }
    // Spark logs a batch's offsets before the sink sees it, and commits it after the state is
    // whole.
    if ((state.batches() > 0
            && !system.exists(new Path(checkpoint(), "offsets/" + (state.batches() - 1))))
        || system.exists(new Path(checkpoint(), "commits/" + state.batches()))) {
      throw outOfStep();
    }
    return state;
  }

  private @Nullable StreamState newest() throws IOException {
    for (long batches : states()) {
      try (InputStream in = system.open(stateFile(batches))) {
        Optional<StoredJson> file = StoredJson.find(in, stateFile(batches).toString(), true);
        if (file.isPresent()) {
          return StreamState.read(file.get());
        }
      } catch (ChecksumException | EOFException cutShort) {
        // The state before it stands.
      }
    }
    return null;
  }

  /** Keeps the state before too, which a run that is killed now goes on from. */
  void save(StreamState state) throws IOException {
    try (OutputStream out = system.create(stateFile(state.batches()))) {
      StreamState.ENVELOPE.pack(state, out);
    }
    for (long batches : states()) {
      if (batches < state.batches() - 1) {
        delete(stateFile(batches));
      }
    }
  }

  /** Removes what an earlier attempt at a batch has written. */
  void clear(long batch) throws IOException {
    delete(new Path(of(ASSIGNMENTS, batch)));
    delete(new Path(of(BAD_ROWS, batch)));
    delete(batchFile(EVENTS, batch));
    delete(batchFile(PROFILES, batch));
  }

  /** The folder of one batch's assignments or bad rows. */
  String of(String entry, long batch) {
    return new Path(folder, entry + "/" + BATCH + "=" + batch).toString();
  }

  public String model() {
    return new Path(folder, "model").toString();
  }

  String checkpoint() {
    return new Path(own, "spark").toString();
  }

  void writeEvents(long batch, List<StreamEvent> events) throws IOException {
    List<ObjectNode> lines = new ArrayList<>();
    for (StreamEvent event : events) {
      ObjectNode line =
          JsonNodeFactory.instance
              .objectNode()
              .put(BATCH, batch)
              .put("event", event.event())
              .put("cluster", event.cluster());
      event.related().forEach(line.putArray("related")::add);
      lines.add(line.put("share", event.share()));
    }
    writeLines(batchFile(EVENTS, batch), lines);
  }

  /**
   * A batch's rows are learned in another order than they are written in, so typical ones are not
   * listed.
   */
  void writeProfiles(long batch, List<JsonNode> profiles) throws IOException {
    List<ObjectNode> lines = new ArrayList<>();
    for (JsonNode profile : profiles) {
      ObjectNode line = JsonNodeFactory.instance.objectNode().put(BATCH, batch);
      line.setAll((ObjectNode) profile);
      lines.add(line.remove(List.of("typical_rows", "rule")));
    }
    writeLines(batchFile(PROFILES, batch), lines);
  }

  void writeUnreadable(long batch, Map<String, String> reasons) throws IOException {
    writeLines(
        new Path(of(BAD_ROWS, batch), "files.json"),
        reasons.entrySet().stream()
            .map(
                file ->
                    JsonNodeFactory.instance
                        .objectNode()
                        .put("file", file.getKey())
                        .put("reason", file.getValue()))
            .toList());
  }

  void writeSummary(ObjectNode fields) throws IOException {
    write(new Path(folder, "summary.json"), Envelope.SUMMARY.text(fields));
  }

  /** The events so far, in no order. */
  public Dataset<Row> events(SparkSession spark) throws IOException {
    StructType schema = StructType.fromDDL(EVENT_COLUMNS);
    Path events = new Path(folder, EVENTS);
    return system.exists(events)
        ? spark.read().schema(schema).json(Globs.literal(events.toString()))
        : spark.createDataFrame(List.<Row>of(), schema);
  }

  BadInputException outOfStep() {
    return refusal("holds a stream whose checkpoint is damaged, or in use by another run");
  }

  private BadInputException refusal(String words) {
    return new BadInputException("%s %s. Name a new or empty folder.".formatted(called, words));
  }

  private void writeLines(Path file, List<ObjectNode> lines) throws IOException {
    if (!lines.isEmpty()) {
      write(file, lines.stream().map(line -> line + "\n").collect(Collectors.joining()));
    }
  }

  private void write(Path file, String text) throws IOException {
    try (OutputStream out = system.create(file)) {
      out.write(text.getBytes(StandardCharsets.UTF_8));
    }
  }

  private Path batchFile(String entry, long batch) {
    return new Path(folder, String.format(Locale.ROOT, "%s/batch-%09d.json", entry, batch));
  }

  private Path stateFile(long batches) {
    return new Path(own, "state-" + batches + ".json.gz");
  }

  /** The newest first. */
  private List<Long> states() throws IOException {
    return names(own).stream()
        .map(STATE::matcher)
        .filter(name -> name.matches())
        .map(name -> Long.valueOf(name.group(1)))
        .sorted(Comparator.reverseOrder())
        .toList();
  }

  private List<String> names(Path parent) throws IOException {
    if (!system.exists(parent)) {
      return List.of();
    }
    return Arrays.stream(system.listStatus(parent))
        .map(file -> file.getPath().getName())
        .filter(name -> !name.startsWith("."))
        .toList();
  }

  private void delete(Path path) throws IOException {
    if (system.exists(path) && !system.delete(path, true)) {
      throw new IOException("Could not delete " + path);
    }
  }
}
