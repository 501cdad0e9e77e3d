package stickbreak.core.internal.fit;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import stickbreak.core.internal.diagnostics.Diagnostics;
import stickbreak.core.internal.summary.ClusterProfile;
import stickbreak.core.internal.summary.Uncertainty;

/**
 * What a fit says of itself. Its JSON is part of summary.json, so names here are promised to users.
 *
 * @param rounds kept, in each chain
 * @param samplerFindings figures that only this sampler has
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
    List<String> warnings,
    Map<String, Double> seconds,
    Map<String, Object> settings,
    List<Integer> otherCuts,
    Map<String, Object> prior,
    Diagnostics diagnostics,
    Map<String, Double> samplerFindings,
    Uncertainty uncertainty,
    List<ClusterProfile> profiles)
    implements Serializable {
  public ObjectNode toJson() {
    return new ObjectMapper()
        .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
        .valueToTree(this);
  }
}
