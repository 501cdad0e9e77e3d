package stickbreak.core.internal.inference.variational;

import java.util.List;
import java.util.stream.Stream;
import stickbreak.core.internal.bayes.family.Posterior;
import stickbreak.core.internal.bayes.family.PriorFit;
import stickbreak.core.internal.bayes.family.Statistics;
import stickbreak.core.internal.bayes.family.WeightedDensities;

/**
 * What the search found: a prior, and components with statistics on the scale of the whole table.
 */
public record Mode(PriorFit prior, List<Statistics> components) {
  static Mode of(PriorFit prior, VariationalState mixture, double scale) {
    return new Mode(
        prior,
        mixture.statistics().stream()
            .map(part -> prior.family().extrapolate(part, scale))
            .toList());
  }

  public List<Posterior> posteriors() {
    return components.stream().map(prior.family()::posterior).toList();
  }

  /** The components, and last the background. */
  public WeightedDensities densities(Background background, long rows) {
    return background.behind(posteriors(), (double) rows);
  }

  Mode with(List<Statistics> more) {
    return new Mode(prior, Stream.concat(components.stream(), more.stream()).toList());
  }
}
