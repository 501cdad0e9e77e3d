package stickbreak.core.internal.inference.mcmc;

import java.util.Arrays;
import stickbreak.core.internal.runtime.math.Weights;

/** The labels that one row may take, with their weights. Reused from row to row. */
final class LabelWeights {
  private int[] labels = new int[8];
  private double[] weights = new double[8];
  private int count;

  void clear() {
    count = 0;
  }

  void add(int label, double weight) {
    if (count == labels.length) {
      labels = Arrays.copyOf(labels, 2 * count);
      weights = Arrays.copyOf(weights, 2 * count);
    }
    labels[count] = label;
    weights[count++] = weight;
  }

  int pick(double uniform) {
    return labels[Weights.pick(weights, count, uniform)];
  }

  /** Picks where the weights were given as logarithms. */
  int pickByLogs(double uniform) {
    Weights.normaliseLogs(weights, count);
    return pick(uniform);
  }
}
