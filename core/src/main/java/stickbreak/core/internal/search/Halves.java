package stickbreak.core.internal.search;

import java.util.Arrays;
import stickbreak.core.internal.data.Rows;
import stickbreak.core.internal.family.Posterior;
import stickbreak.core.internal.math.Rng;
import stickbreak.core.internal.math.Vectors;

/** First guesses at how a component divides. */
final class Halves {
  private static final int POWER_STEPS = 20;

  private Halves() {}

  /** Labels 0 and 1, by the side of the centre along the covariance's leading eigenvector. */
  static int[] acrossLongestAxis(Rows rows, Posterior component, Rng rng) {
    double[] covariance = component.covariance();
    double[] axis = new double[rows.columns()];
    Arrays.setAll(axis, unused -> rng.normal());
    for (int step = 0; step < POWER_STEPS; step++) {
      axis = Vectors.transform(covariance, axis);
      axis = Vectors.times(axis, 1 / Math.sqrt(Vectors.dot(axis, axis)));
    }
    double middle = Vectors.dot(axis, component.mean());
    int[] labels = new int[rows.size()];
    double[] values = new double[rows.columns()];
    for (int row = 0; row < labels.length; row++) {
      rows.copyRow(row, values, 0);
      labels[row] = Vectors.dot(axis, values) > middle ? 1 : 0;
    }
    return labels;
  }
}
