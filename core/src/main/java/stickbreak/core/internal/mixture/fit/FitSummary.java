package stickbreak.core.internal.mixture.fit;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.mixture.refit.Changes;
import stickbreak.core.internal.mixture.start.Representation;
import stickbreak.core.internal.mixture.summary.ClusterProfile;
import stickbreak.core.internal.mixture.summary.SummaryJson;
import stickbreak.core.internal.mixture.summary.Uncertainty;
import stickbreak.core.internal.mixture.summary.Verdict;
import stickbreak.core.internal.runtime.diagnostics.Diagnostics;
import stickbreak.core.internal.runtime.settings.Message;

/**
 * What a fit says of itself. Its JSON is part of summary.json, so names here are promised to users.
 *
 * @param outlierRows those beyond the user's level, which are in no cluster
 * @param rounds kept, in each chain
 * @param samplerFindings figures that only this sampler has
 * @param uncertainty null for a fit that gives one answer and no draws
 * @param changes since the previous model; null without one
 */
public record FitSummary(
    long rows,
    long outlierRows,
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

  FitSummary withProfiles(List<ClusterProfile> described) {
    return new FitSummary(
        rows,
        outlierRows,
        clusters,
        components,
        kernel,
        engine,
        sampler,
        exact,
        rounds,
        logLikelihood,
        warnings,
        seconds,
        settings,
        features,
        representation,
        verdict,
        otherCuts,
        prior,
        diagnostics,
        samplerFindings,
        uncertainty,
        described,
        changes);
  }

  public ObjectNode toJson() {
    return (ObjectNode) SummaryJson.of(this);
  }
}
