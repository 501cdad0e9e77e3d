package stickbreak.core.internal.bayes.family;

import java.util.function.DoubleUnaryOperator;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.math.Vectors;

/** A normal posterior of the centre, with one variance for all columns. */
final class LocationPosterior implements EllipticalPosterior {
  private final LocationFamily prior;
  private final Statistics statistics;
  private final double variance;
  private final double[] mean;

  LocationPosterior(LocationFamily prior, Statistics statistics) {
    this.prior = prior;
    this.statistics = statistics;
    variance = 1 / (1 / prior.priorVariance() + statistics.count() / prior.noiseVariance());
    mean = new double[prior.columns()];
    for (int i = 0; i < mean.length; i++) {
      double sum = statistics.sums()[LocationFamily.SUMS + i];
      mean[i] =
          variance * (prior.priorMean()[i] / prior.priorVariance() + sum / prior.noiseVariance());
    }
  }

  @Override
  public Statistics statistics() {
    return statistics;
  }

  @Override
  public double logMarginal() {
    double squares =
        statistics.sums()[LocationFamily.SQUARES] / prior.noiseVariance()
            + Vectors.dot(prior.priorMean(), prior.priorMean()) / prior.priorVariance()
            - Vectors.dot(mean, mean) / variance;
    double volume =
        count() * (EllipticalDensity.LOG_TWO_PI + Logs.log(prior.noiseVariance()))
            + Logs.log(prior.priorVariance() / variance);
    return -(squares + mean.length * volume) / 2;
  }

  @Override
  public Density draw(Rng rng) {
    double[] centre = mean.clone();
    for (int i = 0; i < centre.length; i++) {
      centre[i] += Math.sqrt(variance) * rng.normal();
    }
    return spherical(centre, prior.noiseVariance(), 0);
  }

  @Override
  public Density expected() {
    return spherical(
        mean, prior.noiseVariance(), -mean.length * variance / (2 * prior.noiseVariance()));
  }

  @Override
  public Density predictive() {
    return spherical(mean, prior.noiseVariance() + variance, 0);
  }

  private static Density spherical(double[] centre, double spread, double logFactor) {
    return EllipticalDensity.normal(
        centre, Vectors.diagonal(centre.length, 1 / Math.sqrt(spread)), logFactor);
  }

  @Override
  public double logPredictive(double[] row, double floor) {
    double spread = prior.noiseVariance() + variance;
    double volume = mean.length * (EllipticalDensity.LOG_TWO_PI + Logs.log(spread));
    return -(volume + Vectors.squaredDistance(row, mean) / spread) / 2;
  }

  @Override
  public DoubleUnaryOperator reach() {
    return floor ->
        Math.sqrt(
            2 * (prior.noiseVariance() + variance) * Math.max(0, logPredictive(mean) - floor));
  }

  @Override
  public double logPredictiveWithout(double[] row) {
    return prior.posterior(statistics.minus(prior.of(row))).logPredictive(row);
  }

  @Override
  public double[] mean() {
    return mean;
  }

  @Override
  public double[] covariance() {
    return Vectors.diagonal(mean.length, prior.noiseVariance());
  }
}
