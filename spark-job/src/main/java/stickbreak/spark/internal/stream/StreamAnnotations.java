package stickbreak.spark.internal.stream;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.mixture.describe.ClusterNames;
import stickbreak.core.internal.mixture.model.Annotations;
import stickbreak.core.internal.mixture.model.Description;
import stickbreak.core.internal.mixture.model.Model;

/**
 * What a stream adds to each of its learner's models. The first run chooses it, and the plan keeps
 * it.
 *
 * @param dates the places of the columns that hold seconds since 1970
 * @param names by id, those of the clusters that the stream started from
 */
public record StreamAnnotations(List<Integer> dates, Map<Integer, String> names) {
  private static final String KEY = "annotations";
  private static final ObjectMapper JSON = new ObjectMapper();

  /** The entry for the plan of a new stream. */
  public static Map<String, String> stored(Collection<Integer> dates, @Nullable Model start)
      throws IOException {
    Map<Integer, String> names = new TreeMap<>();
    List<String> known = start == null ? List.of() : ClusterNames.of(start);
    for (int place = 0; start != null && start.clusters() > 1 && place < known.size(); place++) {
      names.put(start.clusterId(place), known.get(place));
    }
    return Map.of(
        KEY,
        JSON.writeValueAsString(new StreamAnnotations(dates.stream().sorted().toList(), names)));
  }

  /** Nothing for a stream of version 0.1.0, which goes on scoring as it did. */
  public static Optional<StreamAnnotations> in(Map<String, String> plan) throws IOException {
    return plan.containsKey(KEY)
        ? Optional.of(JSON.readValue(plan.get(KEY), StreamAnnotations.class))
        : Optional.empty();
  }

  Model applyTo(Model model) {
    List<List<Integer>> components = model.componentsByCluster();
    List<Description> descriptions = new ArrayList<>();
    for (int place = 0; place < components.size(); place++) {
      String name = names.get(model.clusterId(place));
      if (name != null) {
        descriptions.add(new Description(components.get(place), List.of(name), null));
      }
    }
    return model.with(Annotations.fresh(dates).withDescriptions(descriptions));
  }
}
