package stickbreak.core.internal.bayes.family;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A family whose prior may be learned from the components' statistics. Immutable. */
public interface PriorFit {
  Family family();

  /** What the learned numbers cost, in nats, as BIC counts it. */
  double penalty();

  /** A step towards the prior that gives these components the highest evidence. */
  PriorFit improve(List<Statistics> components);

  /**
   * A fixed prior that holds every covariance near a multiple of the pooled one, as firmly as this
   * many rows would; nothing if covariances are not learned.
   */
  default Optional<PriorFit> tied(List<Statistics> components, double multiple, double rows) {
    return Optional.empty();
  }

  /** Nearby families that statistics cannot judge, so that the rows must be fitted again. */
  default List<PriorFit> alternatives() {
    return List.of();
  }

  /** What was learned, by name, for the summary. */
  default Map<String, Object> describe() {
    return Map.of();
  }

  /** A prior that stays as it is given. */
  record Fixed(Family family, Map<String, Object> describe) implements PriorFit {
    @Override
    public double penalty() {
      return 0;
    }

    @Override
    public PriorFit improve(List<Statistics> components) {
      return this;
    }
  }
}
