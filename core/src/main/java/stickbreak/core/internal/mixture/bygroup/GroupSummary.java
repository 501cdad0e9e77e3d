package stickbreak.core.internal.mixture.bygroup;

import java.io.Serializable;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.mixture.fit.FitSummary;
import stickbreak.core.internal.mixture.summary.ClusterProfile;
import stickbreak.core.internal.mixture.summary.Verdict;
import stickbreak.core.internal.runtime.settings.Message;

/**
 * What one group's fit says of itself. Its JSON is part of summary.json.
 *
 * @param refusal why the group has no model, and so no clusters and no verdict; null if it has one
 */
public record GroupSummary(
    String group,
    long rows,
    @Nullable Message refusal,
    int clusters,
    int components,
    long outlierRows,
    double logLikelihood,
    int rounds,
    boolean exact,
    boolean converged,
    @Nullable Verdict verdict,
    List<Message> warnings,
    List<ClusterProfile> profiles)
    implements Serializable {

  static GroupSummary refused(String group, long rows, Message reason) {
    return new GroupSummary(
        group, rows, reason, 0, 0, 0, 0, 0, false, false, null, List.of(), List.of());
  }

  /** Without {@code figures}, the profiles have nothing that grows with the columns. */
  static GroupSummary of(String group, FitSummary fit, boolean figures) {
    return new GroupSummary(
        group,
        fit.rows(),
        null,
        fit.clusters(),
        fit.components(),
        fit.outlierRows(),
        fit.logLikelihood(),
        fit.rounds(),
        fit.exact(),
        fit.diagnostics().converged(),
        fit.verdict(),
        fit.warnings(),
        fit.profiles().stream().map(profile -> brief(profile, figures)).toList());
  }

  /** A typical row is known by its place in the group, which would mislead. */
  private static ClusterProfile brief(ClusterProfile whole, boolean figures) {
    UnaryOperator<double[]> kept = values -> figures ? values : new double[0];
    return new ClusterProfile(
        whole.cluster(),
        whole.name(),
        whole.rule(),
        whole.size(),
        whole.stability(),
        whole.components(),
        kept.apply(whole.centre()),
        kept.apply(whole.spread()),
        kept.apply(whole.lowerQuartile()),
        kept.apply(whole.median()),
        kept.apply(whole.upperQuartile()),
        kept.apply(whole.zeroShare()),
        kept.apply(whole.missingShare()),
        whole.sampledRows(),
        whole.distinctive(),
        figures ? whole.categories() : List.of(),
        figures ? whole.dates() : List.of(),
        List.of(),
        List.of());
  }

  /** The verdict in a word or two. */
  public String outcome() {
    if (verdict == null) {
      return "no model";
    }
    return !verdict.clearGroups() ? "unclear" : verdict.stable() ? "stable" : "unstable";
  }
}
