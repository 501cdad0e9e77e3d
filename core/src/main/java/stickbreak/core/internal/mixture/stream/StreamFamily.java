package stickbreak.core.internal.mixture.stream;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.bayes.family.Density;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.GaussianFamily;
import stickbreak.core.internal.bayes.family.MeanCovariance;
import stickbreak.core.internal.bayes.family.Moments;
import stickbreak.core.internal.bayes.family.Statistics;
import stickbreak.core.internal.bayes.family.WeightedDensities;
import stickbreak.core.internal.inference.variational.Background;
import stickbreak.core.internal.runtime.math.Cholesky;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Vectors;

/**
 * What the stream needs of a family beyond {@link Family}: Gaussians have places, and words do not.
 */
record StreamFamily(Family family) {
  /** So weak a κ that a centre may drift anywhere without stretching its covariance. */
  static final double MEAN_STRENGTH = 1e-12;

  /** The κ that a new centre is charged for, wherever it stands. */
  private static final double CHARGED_STRENGTH = 0.01;

  boolean isGaussian() {
    return family instanceof GaussianFamily;
  }

  Density density(Statistics statistics) {
    return family.posterior(statistics).expected();
  }

  double evidence(Statistics statistics) {
    return family.posterior(statistics).logMarginal()
        + family.columns() * Logs.log(CHARGED_STRENGTH / MEAN_STRENGTH) / 2;
  }

  /** How many observations the statistics hold: rows, or words. */
  double observations(Statistics statistics) {
    return isGaussian() ? statistics.count() : statistics.words().total();
  }

  MeanCovariance moments(Statistics statistics) {
    return family.posterior(statistics).asGaussian().orElseThrow();
  }

  /** The components by their rows, and last a wide background that takes the outliers. */
  WeightedDensities mixture(List<Statistics> components) {
    double rows = components.stream().mapToDouble(Statistics::count).sum();
    List<Density> densities = new ArrayList<>(components.stream().map(this::density).toList());
    densities.add(background(components));
    return WeightedDensities.of(
        densities,
        k ->
            Logs.log(
                k < components.size() ? Math.max(1e-30, components.get(k).count() / rows) : 0.002));
  }

  /** For Gaussians, Student's t with 3 degrees of freedom and twice the spread of all rows. */
  private Density background(List<Statistics> components) {
    if (!isGaussian()) {
      return Background.over(family, new double[0]).density();
    }
    return heavyTailed(components.stream().reduce(Statistics::plus).orElseThrow(), 2);
  }

  /** Student's t with 3 degrees of freedom about a Gaussian, at this multiple of its spread. */
  Density heavyTailed(Statistics statistics, double width) {
    MeanCovariance moments = moments(statistics);
    int columns = moments.columns();
    // The predictive after one row, under ν = d + 1, has 3 degrees of freedom and the scale 2νC/3.
    Family wide =
        new GaussianFamily(
            columns,
            MEAN_STRENGTH,
            columns + 1.0,
            Vectors.times(moments.covariance(), 1.5 * width * width / (columns + 1)));
    return wide.posterior(wide.of(moments.mean())).predictive();
  }

  /**
   * How far a Gaussian has moved from its past to its new rows: the gap of the means, shrunk to
   * nothing (null) where χ² lies within {@code margin} of what chance explains.
   */
  double @Nullable [] drift(Statistics past, Statistics fresh, double margin) {
    if (!isGaussian() || past.count() < 1 || fresh.count() < 3) {
      return null;
    }
    int columns = family.columns();
    MeanCovariance was = moments(past);
    double[] gap = Vectors.plus(Moments.mean(fresh, columns, 0), -1, was.mean());
    double chiSquare =
        Vectors.dot(gap, Cholesky.of(was.covariance(), columns).solve(gap))
            / (1 / past.count() + 1 / fresh.count());
    double chance = columns + 2 * Math.sqrt(2.0 * columns);
    return chiSquare > chance + margin ? Vectors.times(gap, 1 - chance / chiSquare) : null;
  }

  static Statistics aged(Statistics past, double decay, double @Nullable [] drift) {
    return (drift == null ? past : Moments.moved(past, drift)).times(decay);
  }
}
