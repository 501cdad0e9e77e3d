package stickbreak.core.internal.mixture.summary;

import java.util.ArrayList;
import java.util.List;
import stickbreak.core.internal.bayes.family.EllipticalPosterior;
import stickbreak.core.internal.bayes.family.Posterior;
import stickbreak.core.internal.runtime.math.Cholesky;
import stickbreak.core.internal.runtime.math.Vectors;
import stickbreak.core.internal.runtime.math.Weights;

/**
 * Matches components of other draws to fixed ones: Gaussians by the expected log density of their
 * rows, and others by their nearness.
 */
final class ComponentMatcher {
  private record Target(double[] mean, double[] precision, double logDeterminant) {}

  /** Only this many of the nearest centres are compared in full. */
  private static final int SHORTLIST = 8;

  private final List<Target> targets = new ArrayList<>();

  private final List<Posterior> fixed;

  ComponentMatcher(List<Posterior> fixed) {
    this.fixed = fixed;
    for (EllipticalPosterior component : EllipticalPosterior.all(fixed).orElse(List.of())) {
      Cholesky factor = Cholesky.of(component.covariance(), component.mean().length);
      targets.add(new Target(component.mean(), factor.inverse(), factor.logDeterminant()));
    }
  }

  int match(Posterior component) {
    int[] near =
        Vectors.order(
            fixed.size(), k -> Vectors.squaredDistance(component.mean(), fixed.get(k).mean()));
    if (!(component instanceof EllipticalPosterior gaussian)) {
      return near[0];
    }
    double[] covariance = gaussian.covariance();
    double[] scores = new double[Math.min(SHORTLIST, near.length)];
    for (int rank = 0; rank < scores.length; rank++) {
      Target target = targets.get(near[rank]);
      double[] gap = Vectors.plus(component.mean(), -1, target.mean());
      scores[rank] =
          -target.logDeterminant()
              - Vectors.dot(target.precision(), covariance)
              - Vectors.dot(gap, Vectors.transform(target.precision(), gap));
    }
    return near[Weights.largest(scores)];
  }
}
