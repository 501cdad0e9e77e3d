package stickbreak.spark.internal.stream;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.mixture.stream.StreamLearner;
import stickbreak.core.internal.runtime.json.Envelope;
import stickbreak.core.internal.runtime.json.StoredJson;
import stickbreak.core.internal.runtime.settings.Settings;

/**
 * All that a stream knows after a batch.
 *
 * @param identity what a run must share with the first, to go on from here
 * @param plan what the first run chose for all later ones
 * @param batches how many are done, which is the id of the next
 * @param columns the inputs' names; empty until they are known
 * @param events how many there have been of each kind
 * @param learner what {@link StreamLearner#write} wrote
 */
public record StreamState(
    Map<String, String> identity,
    Map<String, String> plan,
    long batches,
    long rows,
    long badRows,
    long badFiles,
    List<String> columns,
    Map<String, Long> events,
    byte[] learner) {
  static final Envelope ENVELOPE = new Envelope("stickbreak-stream-checkpoint", 1);

  static StreamState first(
      Map<String, String> identity, Map<String, String> plan, StreamLearner learner)
      throws IOException {
    Model start = learner.model();
    return new StreamState(
        identity,
        plan,
        0,
        0,
        0,
        0,
        start == null ? List.of() : start.columns(),
        Map.of(),
        saved(learner));
  }

  static StreamState read(StoredJson file) {
    return file.parse(
        ENVELOPE, "a stream", (mapper, json) -> mapper.readValue(json, StreamState.class));
  }

  StreamState after(StreamSink.Outcome batch, List<String> names, StreamLearner taught)
      throws IOException {
    Map<String, Long> counts = new TreeMap<>(events);
    batch.events().forEach(event -> counts.merge(event.event(), 1L, Long::sum));
    return new StreamState(
        identity,
        plan,
        batches + 1,
        rows + batch.rows(),
        badRows + batch.badRows(),
        badFiles + batch.badFiles(),
        names,
        counts,
        saved(taught));
  }

  StreamLearner restore(Settings settings) throws IOException {
    return StreamLearner.read(
        StoredJson.read(new ByteArrayInputStream(learner), "the stream's state"), settings);
  }

  private static byte[] saved(StreamLearner learner) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    learner.write(out);
    return out.toByteArray();
  }
}
