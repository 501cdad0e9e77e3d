package stickbreak.core.internal.mixture.fit;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.Posterior;
import stickbreak.core.internal.runtime.diagnostics.Diagnostics;
import stickbreak.core.internal.runtime.run.TracePoint;

/**
 * What the passes over the shards leave for the summary.
 *
 * @param draws the thinned draws, or the one answer
 * @param learned what was learned of the prior
 * @param sampling null if no chain ran
 */
record InferenceResult(
    Family family,
    List<List<Posterior>> draws,
    Map<String, Object> learned,
    List<TracePoint> trace,
    int rounds,
    Diagnostics diagnostics,
    Map<String, Double> findings,
    String kernel,
    @Nullable MixtureChains sampling) {}
