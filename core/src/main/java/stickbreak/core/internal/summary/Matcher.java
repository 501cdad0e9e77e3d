package stickbreak.core.internal.summary;

import java.util.ArrayList;
import java.util.List;
import stickbreak.core.internal.family.Posterior;
import stickbreak.core.internal.math.Cholesky;
import stickbreak.core.internal.math.Vectors;
import stickbreak.core.internal.math.Weights;

/** Matches components of other draws to fixed ones, by the expected log density of their rows. */
final class Matcher {
  private record Target(double[] mean, double[] precision, double logDeterminant) {}

  /** Only this many of the nearest centres are compared in full. */
  private static final int SHORTLIST = 8;

  private final List<Target> targets = new ArrayList<>();

  Matcher(List<Posterior> fixed) {
    for (Posterior component : fixed) {
      Cholesky factor = Cholesky.of(component.covariance(), component.mean().length);
      targets.add(new Target(component.mean(), factor.inverse(), factor.logDeterminant()));
    }
  }

  int match(Posterior component) {
    double[] covariance = component.covariance();
    int[] near =
        Vectors.order(
            targets.size(), k -> Vectors.squaredDistance(component.mean(), targets.get(k).mean()));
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
