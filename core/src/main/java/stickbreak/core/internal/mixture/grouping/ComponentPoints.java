package stickbreak.core.internal.mixture.grouping;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import stickbreak.core.internal.bayes.family.GaussianFamily;
import stickbreak.core.internal.bayes.family.Imputation;
import stickbreak.core.internal.bayes.family.MeanCovariance;
import stickbreak.core.internal.bayes.family.Posterior;
import stickbreak.core.internal.bayes.family.Priors;
import stickbreak.core.internal.bayes.family.WeightedDensities;
import stickbreak.core.internal.encoding.graph.NeighbourGraph;
import stickbreak.core.internal.inference.variational.Sketch;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.engine.Parallel;
import stickbreak.core.internal.runtime.math.Buckets;
import stickbreak.core.internal.runtime.math.Indices;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.math.Vectors;

/**
 * Sample rows as points with their components, and each component as a Gaussian among them.
 * Measurements are scaled by their spread within components; embedded rows are what was embedded,
 * mixed rows lie on their {@link TellingAxes}, and words are their sketches.
 *
 * @param gaussian whether the components are Gaussians, and not just described as such
 */
record ComponentPoints(
    List<double[]> points, int[] labels, List<MeanCovariance> shapes, boolean gaussian) {
  private static final int MOST_ROWS = 10_000;

  /**
   * Normal noise of this many steps between distinct rows blends equal ones, as in the encoding.
   */
  private static final double JITTER_IN_STEPS = 0.4;

  static ComponentPoints of(List<Posterior> components, LinkedRows sample, long key) {
    WeightedDensities densities = WeightedDensities.expected(components);
    Rows rows = Imputation.fill(sample.rows().first(MOST_ROWS), densities, key);
    int[] labels = densities.likeliest(rows);
    List<MeanCovariance> shapes =
        components.stream().flatMap(each -> each.asGaussian().stream()).toList();
    List<double[]> originals = sample.originals();
    if (originals == null
        && sample.sketch() instanceof Sketch.Embedded mixed
        && mixed.family().words() == null) {
      TellingAxes axes = TellingAxes.of(mixed.family(), rows, labels);
      List<double[]> points = untied(axes.points(), new Rng(key));
      return new ComponentPoints(
          points, labels, described(components, points, labels), axes.measured());
    }
    if (originals != null
        || shapes.isEmpty()
        || IntStream.range(0, rows.values().length)
            .anyMatch(at -> Float.isNaN(rows.values()[at]))) {
      List<double[]> points =
          untied(
              Parallel.map(
                  rows.size(),
                  row ->
                      originals == null ? sample.sketch().of(rows.row(row)) : originals.get(row)),
              new Rng(key));
      return new ComponentPoints(points, labels, described(components, points, labels), false);
    }
    int columns = rows.columns();
    double[] pooled = MeanCovariance.pooledCovariance(shapes);
    double[] factors =
        IntStream.range(0, columns)
            .mapToDouble(at -> 1 / Math.sqrt(pooled[at * columns + at]))
            .toArray();
    return new ComponentPoints(
        IntStream.range(0, rows.size())
            .mapToObj(row -> Vectors.times(rows.row(row), factors))
            .toList(),
        labels,
        shapes.stream().map(shape -> shape.scaled(factors)).toList(),
        true);
  }

  /** Equal rows would be each other's only neighbours. */
  private static List<double[]> untied(List<double[]> points, Rng rng) {
    List<double[]> distinct =
        List.copyOf(
            points.stream()
                .collect(
                    Collectors.toMap(
                        Arrays::hashCode, point -> point, (one, other) -> one, LinkedHashMap::new))
                .values());
    if (distinct.size() < 2 || 2 * distinct.size() > points.size()) {
      return points;
    }
    NeighbourGraph steps = NeighbourGraph.of(distinct, 1);
    double step =
        IntStream.range(0, steps.size()).mapToDouble(steps::radius).average().orElseThrow();
    return points.stream()
        .map(
            point ->
                Arrays.stream(point)
                    .map(value -> value + JITTER_IN_STEPS * step * rng.normal())
                    .toArray())
        .toList();
  }

  /** Each component's points, with one point's worth of all of them to keep it definite. */
  private static List<MeanCovariance> described(
      List<Posterior> components, List<double[]> points, int[] labels) {
    Rows rows = Rows.of(points);
    GaussianFamily family = new Priors.Gaussian(rows.columns()).kind();
    MeanCovariance all = family.describe(family.of(rows, Indices.all(rows.size()), null));
    Buckets members = Buckets.of(labels, components.size());
    return Parallel.map(
        components.size(),
        k -> {
          int[] own = members.of(k);
          MeanCovariance seen = own.length == 0 ? all : family.describe(family.of(rows, own, null));
          double[] ridge =
              Vectors.diagonal(rows.columns(), 1e-6 + all.variance() / (1 + own.length));
          return new MeanCovariance(
              components.get(k).count(), seen.mean(), Vectors.plus(seen.covariance(), 1, ridge));
        });
  }
}
