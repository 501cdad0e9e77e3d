package stickbreak.core.internal.report.mixture;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.mixture.summary.ConvergenceWarning;
import stickbreak.core.internal.report.html.Headline;
import stickbreak.core.internal.report.html.Tag;
import stickbreak.core.internal.runtime.diagnostics.Diagnostics;
import stickbreak.core.internal.runtime.settings.Message;

/** What a fit's chains say of its clusters. Components may come and go while the clusters stay. */
enum Settling {
  CONVERGED,
  /** Only the components' diagnostics fall short. */
  CLUSTERS_SETTLED,
  CLUSTERS_DRIFT,
  TOO_FEW_ROUNDS;

  /** How the warnings of {@link ConvergenceWarning} begin. */
  private static final String DRIFT = "The sampler has not converged";

  static Settling of(List<Message> warnings, Diagnostics diagnostics) {
    if (warnings.stream().anyMatch(warning -> warning.template().startsWith(DRIFT))) {
      return CLUSTERS_DRIFT;
    }
    if (diagnostics.converged()) {
      return CONVERGED;
    }
    return diagnostics.quantities().isEmpty() ? TOO_FEW_ROUNDS : CLUSTERS_SETTLED;
  }

  /** For the headline's status. */
  Tag state() {
    return switch (this) {
      case CONVERGED -> Headline.convergence(true);
      case CLUSTERS_SETTLED -> Tag.of("li", "Sampler settled on the clusters");
      case CLUSTERS_DRIFT -> Headline.convergence(false);
      case TOO_FEW_ROUNDS -> Tag.of("li", "Too few rounds to judge");
    };
  }

  /** To stand above the traces; null where the diagnostics' own verdict says it all. */
  @Nullable Tag callout() {
    return switch (this) {
      case CONVERGED, TOO_FEW_ROUNDS -> null;
      case CLUSTERS_SETTLED ->
          Tag.of("p.callout.good")
              .add(Tag.of("b", "For the clusters, yes. "))
              .text(
                  "They do not drift from the first draws to the last. The figures below judge the components, and fall short of a good trace, so the doubt about the number of components may be understated.");
      case CLUSTERS_DRIFT ->
          Tag.of("p.callout.doubt")
              .add(Tag.of("b", "Not yet. "))
              .text(
                  "Draws that lie far apart show different clusters. The warning at the top says what to do.");
    };
  }
}
