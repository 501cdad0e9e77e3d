package stickbreak.core.internal.mixture.grouping;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import stickbreak.core.internal.bayes.family.Posterior;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.math.Logs;

/** Whether a uniform box fits the rows better than the Gaussians do, by Akaike's criterion. */
final class UniformNoise {
  private static final int MOST_ROWS = 2_000;

  private UniformNoise() {}

  static boolean fits(List<Posterior> components, Rows sample) {
    Rows rows = sample.first(MOST_ROWS);
    int columns = rows.columns();
    double total = components.stream().mapToDouble(Posterior::count).sum();
    double box = 0;
    for (int column = 0; column < columns; column++) {
      DoubleSummaryStatistics range = Arrays.stream(rows.presentIn(column)).summaryStatistics();
      if (range.getMax() <= range.getMin()) {
        return false;
      }
      box -= Logs.log(range.getMax() - range.getMin()) + 2.0 / rows.size();
    }
    double[] densities = new double[rows.size()];
    for (Posterior component : components) {
      float[] logs = component.predictive().logDensities(rows);
      for (int row = 0; row < densities.length; row++) {
        densities[row] += component.count() / total * Logs.exp(Math.min(50, logs[row] - box));
      }
    }
    // The components share most of their covariance, so each counts for its centre and weight.
    double parameters = components.size() * (columns + 1.0);
    return Arrays.stream(densities)
            .map(Logs::log)
            .map(log -> Math.max(-10, log))
            .average()
            .orElseThrow()
        < parameters / total;
  }
}
