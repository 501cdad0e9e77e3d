package stickbreak.core.internal.mixture.sampler;

import java.util.List;
import java.util.Map;
import stickbreak.core.internal.bayes.family.Posterior;
import stickbreak.core.internal.bayes.family.PriorFit;
import stickbreak.core.internal.bayes.family.Statistics;
import stickbreak.core.internal.runtime.run.TracePoint;
import stickbreak.core.internal.runtime.settings.Message;

/**
 * What a fit with no chain found: one set of components.
 *
 * @param components their statistics over the whole table, under the prior's family
 * @param trace one point for each round, or one in all for a single pass
 * @param settled false if a limit on the rounds ended the work
 * @param findings figures that only this method has
 */
public record PointFit(
    PriorFit prior,
    List<Statistics> components,
    List<TracePoint> trace,
    boolean settled,
    Map<String, Double> findings,
    List<Message> warnings) {
  public List<Posterior> posteriors() {
    return components.stream().map(prior.family()::posterior).toList();
  }
}
