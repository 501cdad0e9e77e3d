package stickbreak.core.internal.bayes.family;

import java.util.List;
import stickbreak.core.internal.runtime.math.Cholesky;
import stickbreak.core.internal.runtime.math.Vectors;

/** Some rows as their count, mean and covariance. */
public record MeanCovariance(double count, double[] mean, double[] covariance)
    implements ColumnMoments {
  public static MeanCovariance of(EllipticalPosterior component) {
    return new MeanCovariance(component.count(), component.mean(), component.covariance());
  }

  public int columns() {
    return mean.length;
  }

  @Override
  public double meanOf(int column) {
    return mean[column];
  }

  @Override
  public double covarianceOf(int first, int second) {
    return covariance[first * mean.length + second];
  }

  /** The rows of both. */
  public MeanCovariance plus(MeanCovariance other) {
    double share = other.count / (count + other.count);
    double[] gap = Vectors.plus(other.mean, -1, mean);
    double[] pooled = Vectors.plus(Vectors.times(covariance, 1 - share), share, other.covariance);
    for (int i = 0; i < gap.length; i++) {
      for (int j = 0; j < gap.length; j++) {
        pooled[i * gap.length + j] += share * (1 - share) * gap[i] * gap[j];
      }
    }
    return new MeanCovariance(count + other.count, Vectors.plus(mean, share, gap), pooled);
  }

  /** The mean covariance, by rows. */
  public static double[] pooledCovariance(List<MeanCovariance> parts) {
    double rows = parts.stream().mapToDouble(MeanCovariance::count).sum();
    double[] pooled = new double[parts.get(0).covariance.length];
    for (MeanCovariance part : parts) {
      pooled = Vectors.plus(pooled, part.count / rows, part.covariance);
    }
    return pooled;
  }

  /**
   * The nats that a row would lose if all took the pooled covariance: ½(log|mean Σ| − mean log|Σ|).
   */
  public static double diversity(List<MeanCovariance> parts) {
    int columns = parts.get(0).columns();
    double logs =
        parts.stream()
            .mapToDouble(
                part -> part.count * Cholesky.of(part.covariance, columns).logDeterminant())
            .sum();
    return (Cholesky.of(pooledCovariance(parts), columns).logDeterminant()
            - logs / parts.stream().mapToDouble(MeanCovariance::count).sum())
        / 2;
  }
}
