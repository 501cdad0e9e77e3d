package stickbreak.core.internal.bayes.family;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import stickbreak.core.internal.runtime.math.Cholesky;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.math.Vectors;

/** Some rows as their count, mean and covariance. */
public record MeanCovariance(double count, double[] mean, double[] covariance)
    implements ColumnMoments {
  private static final int POWER_STEPS = 20;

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

  /** The mean variance of a column. */
  public double variance() {
    return IntStream.range(0, columns()).mapToDouble(at -> covarianceOf(at, at)).sum() / columns();
  }

  /** With each column times its factor. */
  public MeanCovariance scaled(double[] factors) {
    double[] scaled = new double[covariance.length];
    Arrays.setAll(scaled, at -> covariance[at] * factors[at / columns()] * factors[at % columns()]);
    return new MeanCovariance(count, Vectors.times(mean, factors), scaled);
  }

  /** The direction of greatest variance, by power iteration from a random one. */
  public double[] longestAxis(Rng rng) {
    double[] axis = DoubleStream.generate(rng::normal).limit(columns()).toArray();
    for (int step = 0; step < POWER_STEPS; step++) {
      axis = Vectors.unit(Vectors.transform(covariance, axis));
    }
    return axis;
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
