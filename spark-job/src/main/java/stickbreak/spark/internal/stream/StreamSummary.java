package stickbreak.spark.internal.stream;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.runtime.settings.Settings;
import stickbreak.spark.internal.ml.ModelKind;

/** The fields of a stream's {@code summary.json}. */
final class StreamSummary {
  private StreamSummary() {}

  static ObjectNode of(StreamState state, @Nullable Model model, Settings settings) {
    ObjectNode summary =
        JsonNodeFactory.instance.objectNode().put("command", "stream").put("exact", false);
    summary
        .put("batches", state.batches())
        .put("rows", state.rows())
        .put("bad_rows", state.badRows())
        .put("bad_files", state.badFiles());
    summary.put("clusters", model == null ? 0 : model.clusters());
    ArrayNode ids = summary.putArray("cluster_ids");
    ArrayNode shares = summary.putArray("shares");
    if (model != null) {
      Arrays.stream(model.clusterIds()).forEach(ids::add);
      Arrays.stream(model.clusterWeights()).forEach(shares::add);
    }
    state.events().forEach(summary.putObject("events")::put);
    state.columns().forEach(summary.putArray("features")::add);

    settings.valuesOf(ModelKind.STREAM.settings()).forEach(summary.putObject("settings")::putPOJO);
    return summary;
  }
}
