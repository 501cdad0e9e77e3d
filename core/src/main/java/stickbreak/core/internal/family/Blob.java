package stickbreak.core.internal.family;

import stickbreak.core.internal.math.Vectors;

/** Some rows as their count, mean and covariance. */
public record Blob(double count, double[] mean, double[] covariance) {
  public static Blob of(Posterior component) {
    return new Blob(component.count(), component.mean(), component.covariance());
  }

  public int columns() {
    return mean.length;
  }

  /** The rows of both. */
  public Blob plus(Blob other) {
    double share = other.count / (count + other.count);
    double[] gap = Vectors.plus(other.mean, -1, mean);
    double[] pooled = Vectors.plus(Vectors.times(covariance, 1 - share), share, other.covariance);
    for (int i = 0; i < gap.length; i++) {
      for (int j = 0; j < gap.length; j++) {
        pooled[i * gap.length + j] += share * (1 - share) * gap[i] * gap[j];
      }
    }
    return new Blob(count + other.count, Vectors.plus(mean, share, gap), pooled);
  }
}
