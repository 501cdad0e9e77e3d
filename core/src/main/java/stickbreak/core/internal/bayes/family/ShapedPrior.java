package stickbreak.core.internal.bayes.family;

import java.util.List;
import java.util.Optional;
import stickbreak.core.internal.runtime.engine.Parallel;
import stickbreak.core.internal.runtime.math.Cholesky;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Vectors;

/** A Gaussian prior of one shape, with the evidence that it gives some components. */
record ShapedPrior(
    CovarianceShape shape,
    GaussianFamily family,
    List<GaussianPosterior> posteriors,
    double evidence) {
  /** Bounds of the tie t = ν − d − 1. At the upper one the components share one covariance. */
  private static final double LOOSEST = 0.5;

  private static final double TIGHTEST = 1e5;
  private static final double TIE_STEP = 1.6;
  private static final double LEAST_MEAN_STRENGTH = 1e-9;

  static ShapedPrior of(CovarianceShape shape, GaussianFamily family, List<Statistics> components) {
    List<GaussianPosterior> posteriors =
        Parallel.map(
            components.size(),
            components.size() * Math.pow(family.columns(), 3) / 4,
            k -> family.posterior(components.get(k)));
    return new ShapedPrior(
        shape, family, posteriors, posteriors.stream().mapToDouble(Posterior::logMarginal).sum());
  }

  /** Each component tells as much about C as n·ν/(n + ν) rows would. */
  double penalty() {
    double rows = posteriors.stream().mapToDouble(part -> family.freedom() * ownShare(part)).sum();
    return shape.parameters(family.columns()) * Logs.log1p(rows) / 2;
  }

  double score() {
    return evidence - penalty();
  }

  private double ownShare(Posterior part) {
    return part.count() / (part.count() + family.freedom());
  }

  ShapedPrior improved() {
    return withBetterCovariance().withBetterTie();
  }

  /**
   * EM sets C⁻¹ to the mean of E[Σ⁻¹], but crawls where the tie is strong. Stretching its step by
   * (n + ν)/n is Newton's method there; we back off towards EM until the evidence rises.
   */
  private ShapedPrior withBetterCovariance() {
    int columns = family.columns();
    double[] target = new double[columns * columns];
    for (double[] precision :
        Parallel.map(
            posteriors.size(),
            posteriors.size() * Math.pow(columns, 3),
            k -> posteriors.get(k).precision())) {
      target = Vectors.plus(target, 1.0 / posteriors.size(), precision);
    }
    double distance =
        posteriors.stream().mapToDouble(GaussianPosterior::centreDistance).average().orElseThrow();
    double strength = Math.max(LEAST_MEAN_STRENGTH, Math.min(1, columns / distance));
    double[] precision = Cholesky.of(family.covariance(), columns).inverse();
    double[] step = Vectors.plus(shape.project(target, columns), -1, precision);
    double stretch = 1 / posteriors.stream().mapToDouble(this::ownShare).average().orElseThrow();
    for (; stretch > 1.0 / 3; stretch /= 3) {
      Optional<ShapedPrior> next =
          Cholesky.tryOf(Vectors.plus(precision, Math.max(1, stretch), step), columns)
              .map(factor -> with(strength, family.freedom(), factor.inverse()))
              .filter(candidate -> candidate.evidence > evidence);
      if (next.isPresent()) {
        return next.get();
      }
    }
    return this;
  }

  private ShapedPrior withBetterTie() {
    ShapedPrior tighter = maximise(TIE_STEP);
    return tighter.evidence > evidence ? tighter : maximise(1 / TIE_STEP);
  }

  private ShapedPrior maximise(double factor) {
    double base = family.columns() + 1;
    double tie = Math.max(LOOSEST, Math.min(TIGHTEST, (family.freedom() - base) * factor));
    if (Math.abs(base + tie - family.freedom()) < LOOSEST / 100) {
      return this;
    }
    ShapedPrior next = with(family.meanStrength(), base + tie, family.covariance());
    return next.evidence > evidence ? next.maximise(factor) : this;
  }

  private ShapedPrior with(double strength, double freedom, double[] covariance) {
    return of(
        shape,
        new GaussianFamily(family.columns(), strength, freedom, covariance),
        posteriors.stream().map(Posterior::statistics).toList());
  }
}
