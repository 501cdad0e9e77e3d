package stickbreak.core.internal.inference.mcmc.splitmerge;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import stickbreak.core.internal.bayes.family.Posterior;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.math.Vectors;

/**
 * The components of one proposal. Half of all proposals split one, chosen by its rows. The others
 * merge one chosen so with a large and near one.
 *
 * @param second for a split, the same as the first
 */
public record ComponentPair(int first, int second) implements Serializable {
  /** Keeps components with one mean apart. */
  private static final double LEAST_SQUARED_DISTANCE = 1e-9;

  /** Nothing, if a merge was drawn and there is one component. */
  public static Optional<ComponentPair> draw(List<Posterior> components, Rng rng) {
    int first =
        rng.pick(components.stream().mapToDouble(ComponentPair::rows).toArray(), components.size());
    if (rng.below(2) == 0) {
      return Optional.of(new ComponentPair(first, first));
    }
    return components.size() == 1
        ? Optional.empty()
        : Optional.of(
            new ComponentPair(first, rng.pick(attractions(components, first), components.size())));
  }

  public boolean splits() {
    return first == second;
  }

  public boolean holds(int place) {
    return place == first || place == second;
  }

  /** The log proposal probability of this merge, less that of then splitting their union. */
  public double logProposalRatio(List<Posterior> components) {
    double[] attractions = attractions(components, first);
    double own = rows(components.get(first));
    return Logs.log(
        own
            / (own + rows(components.get(second)))
            * attractions[second]
            / Vectors.sum(attractions));
  }

  private static double[] attractions(List<Posterior> components, int first) {
    double[] mean = components.get(first).mean();
    double[] attractions = new double[components.size()];
    for (int place = 0; place < attractions.length; place++) {
      Posterior other = components.get(place);
      double squared = LEAST_SQUARED_DISTANCE + Vectors.squaredDistance(mean, other.mean());
      attractions[place] = place == first ? 0 : rows(other) / (squared * squared);
    }
    return attractions;
  }

  private static double rows(Posterior component) {
    return component.statistics().rows();
  }
}
