package stickbreak.core.internal.inference.variational;

import java.util.List;
import java.util.stream.IntStream;
import stickbreak.core.internal.bayes.family.EllipticalPosterior;
import stickbreak.core.internal.bayes.family.MeanCovariance;
import stickbreak.core.internal.bayes.family.Valley;

/**
 * Finds wide components that lie behind several separate ones. Clusters with sharp cores and long
 * skirts are fitted best that way, but then no grouping of the components gives the clusters.
 */
final class SpanningComponents {
  private static final double DEEP_VALLEY = 0.5;

  private SpanningComponents() {}

  /** The share of the rows that such components hold. */
  static double share(List<EllipticalPosterior> components) {
    double held =
        components.stream()
            .filter(each -> isSpanning(each, components))
            .mapToDouble(EllipticalPosterior::count)
            .sum();
    return held / components.stream().mapToDouble(EllipticalPosterior::count).sum();
  }

  private static boolean isSpanning(
      EllipticalPosterior wide, List<EllipticalPosterior> components) {
    int columns = wide.mean().length;
    double peak = wide.peak();
    // About the 90th percentile of χ²/2.
    double floor = wide.contour(1.3);
    List<MeanCovariance> cores =
        components.stream()
            .filter(
                core ->
                    core.peak() > peak + columns / 4.0
                        && wide.logPredictive(core.mean(), floor) > floor)
            .map(MeanCovariance::of)
            .toList();
    return IntStream.range(0, cores.size())
        .anyMatch(
            k ->
                cores.subList(0, k).stream()
                    .anyMatch(other -> new Valley(cores.get(k), other).ratio() < DEEP_VALLEY));
  }
}
