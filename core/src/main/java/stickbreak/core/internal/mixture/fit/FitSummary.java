package stickbreak.core.internal.mixture.fit;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.mixture.refit.Changes;
import stickbreak.core.internal.mixture.start.Representation;
import stickbreak.core.internal.mixture.summary.ClusterProfile;
import stickbreak.core.internal.mixture.summary.Uncertainty;
import stickbreak.core.internal.mixture.summary.Verdict;
import stickbreak.core.internal.runtime.diagnostics.Diagnostics;
import stickbreak.core.internal.runtime.settings.Message;

/**
 * What a fit says of itself. Its JSON is part of summary.json, so names here are promised to users.
 *
 * @param rounds kept, in each chain
 * @param samplerFindings figures that only this sampler has
 * @param uncertainty null for a fit that gives one answer and no draws
 * @param changes since the previous model; null without one
 */
public record FitSummary(
    long rows,
    int clusters,
    int components,
    String kernel,
    String engine,
    String sampler,
    boolean exact,
    int rounds,
    double logLikelihood,
    List<Message> warnings,
    Map<String, Double> seconds,
    Map<String, Object> settings,
    @JsonProperty("features_used") ColumnUse features,
    String representation,
    Verdict verdict,
    List<Integer> otherCuts,
    Map<String, Object> prior,
    Diagnostics diagnostics,
    Map<String, Double> samplerFindings,
    @Nullable Uncertainty uncertainty,
    List<ClusterProfile> profiles,
    @Nullable Changes changes)
    implements Serializable {
  /** What the user should know of how the columns and rows were used. */
  public List<String> describeFeatures() {
    return features.sentences(representation.equals(Representation.NEIGHBOURS.label()));
  }

  /** JSON has no NaN, so a missing cell is null. */
  private static final class CellWriter extends JsonSerializer<double[]> {
    @Override
    public void serialize(double[] values, JsonGenerator json, SerializerProvider unused)
        throws IOException {
      json.writeStartArray();
      for (double value : values) {
        json.writeObject(Double.isNaN(value) ? null : value);
      }
      json.writeEndArray();
    }
  }

  public ObjectNode toJson() {
    return new ObjectMapper()
        .registerModule(new SimpleModule().addSerializer(double[].class, new CellWriter()))
        .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
        .valueToTree(this);
  }
}
