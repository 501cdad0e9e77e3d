package stickbreak.core.internal.bayes.family;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/** A posterior whose predictive falls off from {@link #mean} along ellipsoids. */
public interface EllipticalPosterior extends Posterior {
  /** The same components, if they are of this kind. */
  static Optional<List<EllipticalPosterior>> all(List<Posterior> components) {
    return components.stream().allMatch(EllipticalPosterior.class::isInstance)
        ? Optional.of(components.stream().map(EllipticalPosterior.class::cast).toList())
        : Optional.empty();
  }

  /**
   * For a floor, a Euclidean distance from the mean beyond which the log predictive lies below it.
   */
  DoubleUnaryOperator reach();

  /** The component's covariance as estimated, square and row by row. */
  double[] covariance();

  /** The highest log predictive. */
  default double peak() {
    return logPredictive(mean());
  }

  /** The log predictive where χ² lies this many of its standard deviations above its mean. */
  default double contour(double deviations) {
    return peak() - (mean().length + deviations * Math.sqrt(2.0 * mean().length)) / 2;
  }

  @Override
  default Optional<MeanCovariance> asGaussian() {
    return Optional.of(MeanCovariance.of(this));
  }
}
