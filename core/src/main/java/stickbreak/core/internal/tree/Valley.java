package stickbreak.core.internal.tree;

import java.util.Arrays;
import stickbreak.core.internal.family.Blob;
import stickbreak.core.internal.math.Cholesky;
import stickbreak.core.internal.math.Logs;
import stickbreak.core.internal.math.Vectors;
import stickbreak.core.internal.math.Weights;

/** How deeply the density dips between two Gaussians, along their most discriminating axis. */
final class Valley {
  private static final int STEPS = 40;

  private Valley() {}

  /** The lowest density between the means over the lower peak: 1 where there is no valley. */
  static double ratio(Blob first, Blob second) {
    double[] gap = Vectors.plus(second.mean(), -1, first.mean());
    double[] axis =
        Cholesky.of(Vectors.plus(first.covariance(), 1, second.covariance()), gap.length)
            .solve(gap);
    double length = Vectors.dot(axis, gap);
    if (!(length > 0)) {
      return 1;
    }
    double firstVariance =
        Vectors.dot(axis, Vectors.transform(first.covariance(), axis)) / (length * length);
    double secondVariance =
        Vectors.dot(axis, Vectors.transform(second.covariance(), axis)) / (length * length);
    double[] heights = new double[STEPS + 1];
    for (int step = 0; step <= STEPS; step++) {
      double at = step / (double) STEPS;
      double[] terms = {
        logHeight(first.count(), at, firstVariance),
        logHeight(second.count(), 1 - at, secondVariance)
      };
      heights[step] = Weights.normaliseLogs(terms, 2);
    }
    double deepest = 0;
    for (int step = 1; step < STEPS; step++) {
      double left = Arrays.stream(heights, 0, step).max().orElseThrow();
      double right = Arrays.stream(heights, step + 1, STEPS + 1).max().orElseThrow();
      deepest = Math.min(deepest, heights[step] - Math.min(left, right));
    }
    return Logs.exp(deepest);
  }

  private static double logHeight(double count, double distance, double variance) {
    return Logs.log(count) - (Logs.log(variance) + distance * distance / variance) / 2;
  }
}
