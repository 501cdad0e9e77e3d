package stickbreak.core.internal.inference.variational;

import stickbreak.core.internal.bayes.family.EllipticalPosterior;
import stickbreak.core.internal.bayes.family.GaussianFamily;
import stickbreak.core.internal.bayes.family.MeanCovariance;
import stickbreak.core.internal.bayes.family.Posterior;
import stickbreak.core.internal.bayes.family.Priors;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.math.Indices;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.math.Vectors;

/** First guesses at how a component divides. */
final class SplitGuesses {

  private SplitGuesses() {}

  /** Labels 0 and 1, by the side of the centre along the covariance's leading eigenvector. */
  static int[] acrossLongestAxis(WeightedRows subset, Posterior component, Rng rng) {
    Rows rows = subset.points();
    MeanCovariance moments =
        component instanceof EllipticalPosterior gaussian
            ? MeanCovariance.of(gaussian)
            : describe(rows, subset.weights());
    double[] axis = moments.longestAxis(rng);
    double middle = Vectors.dot(axis, moments.mean());
    int[] labels = new int[rows.size()];
    double[] values = new double[rows.columns()];
    for (int row = 0; row < labels.length; row++) {
      rows.copyRow(row, values, 0);
      labels[row] = Vectors.dot(axis, values) > middle ? 1 : 0;
    }
    return labels;
  }

  private static MeanCovariance describe(Rows points, float[] weights) {
    GaussianFamily family = new Priors.Gaussian(points.columns()).kind();
    return family.describe(family.sum(points, Indices.all(points.size()), weights));
  }
}
