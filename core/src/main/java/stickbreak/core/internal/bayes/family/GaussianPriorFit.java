package stickbreak.core.internal.bayes.family;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import stickbreak.core.internal.runtime.math.Vectors;

/**
 * Learns κ, ν and C by the evidence, for each shape of C, and takes the best after a BIC penalty.
 */
public final class GaussianPriorFit implements PriorFit {
  /** Smaller components are mostly outliers, whose covariances say nothing. */
  private static final double LEAST_ROWS = 3;

  private static final double FIRST_MEAN_STRENGTH = 0.05;
  private static final double RIDGE = 1e-6;

  /** By falling score. */
  private final List<ShapedPrior> candidates;

  private GaussianPriorFit(Stream<ShapedPrior> candidates) {
    this.candidates =
        candidates.sorted(Comparator.comparingDouble(prior -> -prior.score())).toList();
  }

  /** Starts from the components' pooled covariance. */
  public static PriorFit of(int columns, List<Statistics> components) {
    List<Statistics> usable = usable(components);
    double[] pooled = pooledCovariance(columns, usable);
    return new GaussianPriorFit(
            Arrays.stream(CovarianceShape.values())
                .map(
                    shape ->
                        ShapedPrior.of(
                            shape,
                            new GaussianFamily(
                                columns,
                                FIRST_MEAN_STRENGTH,
                                2.0 * columns + 10,
                                shape.project(pooled, columns)),
                            usable)))
        .improve(components);
  }

  /** For a run with no search: a loose prior, with components a tenth of the data's variance. */
  public static GaussianFamily fromData(int columns, Statistics all) {
    return new GaussianFamily(
        columns, 0.1, columns + 2.0, Vectors.times(pooledCovariance(columns, List.of(all)), 0.1));
  }

  /**
   * One row's worth of the average variance keeps it definite where rows are fewer than columns.
   */
  private static double[] pooledCovariance(int columns, List<Statistics> components) {
    double rows = components.stream().mapToDouble(Statistics::count).sum();
    double[] pooled = new double[columns * columns];
    for (Statistics component : components) {
      pooled = Vectors.plus(pooled, 1 / rows, Moments.scatter(component, columns, 0));
    }
    double variance = CovarianceShape.SPHERICAL.project(pooled, columns)[0];
    return Vectors.plus(
        pooled, 1, Vectors.diagonal(columns, variance > 0 ? variance / rows + RIDGE * RIDGE : 1));
  }

  private static List<Statistics> usable(List<Statistics> components) {
    List<Statistics> large =
        components.stream().filter(component -> component.count() >= LEAST_ROWS).toList();
    return large.isEmpty() ? components : large;
  }

  @Override
  public GaussianFamily family() {
    return candidates.get(0).family();
  }

  @Override
  public Map<String, Object> describe() {
    return describe(family(), candidates.get(0).shape(), "evidence");
  }

  private static Map<String, Object> describe(
      GaussianFamily family, CovarianceShape shape, String chosenBy) {
    return new TreeMap<>(
        Map.of(
            "chosen_by",
            chosenBy,
            "covariance_shape",
            shape.name().toLowerCase(Locale.ROOT),
            "covariance_tie",
            family.freedom() - family.columns() - 1,
            "mean_strength",
            family.meanStrength()));
  }

  @Override
  public Optional<PriorFit> tied(List<Statistics> components, double multiple, double rows) {
    int columns = family().columns();
    GaussianFamily tied =
        new GaussianFamily(
            columns,
            family().meanStrength(),
            columns + 1 + rows,
            Vectors.times(pooledCovariance(columns, components), multiple));
    return Optional.of(new Fixed(tied, describe(tied, CovarianceShape.FULL, "pooling")));
  }

  @Override
  public double penalty() {
    return candidates.get(0).penalty();
  }

  @Override
  public PriorFit improve(List<Statistics> components) {
    List<Statistics> usable = usable(components);
    return new GaussianPriorFit(
        candidates.stream()
            .map(old -> ShapedPrior.of(old.shape(), old.family(), usable).improved()));
  }
}
