package stickbreak.core.internal.bayes.family;

import stickbreak.core.internal.runtime.math.Cholesky;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Vectors;

/**
 * The density between two Gaussians along their most discriminating axis, on which the first mean
 * stands at 0 and the second at 1.
 */
public final class Valley {
  private static final int STEPS = 40;

  private final MeanCovariance first;
  private final MeanCovariance second;
  private final double[] axis;
  private final double origin;
  private final double firstVariance;
  private final double secondVariance;

  public Valley(MeanCovariance first, MeanCovariance second) {
    this.first = first;
    this.second = second;
    double[] gap = Vectors.plus(second.mean(), -1, first.mean());
    double[] direction =
        Cholesky.of(Vectors.plus(first.covariance(), 1, second.covariance()), gap.length)
            .solve(gap);
    double length = Vectors.dot(direction, gap);
    boolean apart = length > 1e-12;
    axis = Vectors.times(direction, apart ? 1 / length : 0);
    origin = Vectors.dot(axis, first.mean());
    firstVariance = apart ? Vectors.dot(axis, Vectors.transform(first.covariance(), axis)) : 1e12;
    secondVariance = apart ? Vectors.dot(axis, Vectors.transform(second.covariance(), axis)) : 1e12;
  }

  /** Where a row stands on the axis. */
  public double place(double[] row) {
    return Vectors.dot(axis, row) - origin;
  }

  /** The two standard deviations together, over the distance between the means. */
  public double closeness() {
    return Math.sqrt(firstVariance) + Math.sqrt(secondVariance);
  }

  /** Up to a constant. */
  public double logHeight(double place) {
    double one =
        Logs.log(first.count() / Math.sqrt(firstVariance)) - place * place / (2 * firstVariance);
    double other =
        Logs.log(second.count() / Math.sqrt(secondVariance))
            - (1 - place) * (1 - place) / (2 * secondVariance);
    return Math.max(one, other) + Logs.log1p(Logs.exp(-Math.min(50, Math.abs(one - other))));
  }

  /** The lowest density between the means over the lower peak: 1 where there is no valley. */
  public double ratio() {
    double[] heights = new double[STEPS + 1];
    double[] leftPeaks = new double[STEPS + 1];
    for (int step = 0; step <= STEPS; step++) {
      heights[step] = logHeight(step / (double) STEPS);
      leftPeaks[step] = step == 0 ? heights[0] : Math.max(heights[step], leftPeaks[step - 1]);
    }
    double deepest = 0;
    double rightPeak = heights[STEPS];
    for (int step = STEPS; step > 0; step--) {
      rightPeak = Math.max(rightPeak, heights[step]);
      deepest = Math.min(deepest, heights[step] - Math.min(leftPeaks[step], rightPeak));
    }
    return Logs.exp(deepest);
  }
}
