package stickbreak.core.internal.bayes.family.product;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.bayes.family.Counts;
import stickbreak.core.internal.bayes.family.Density;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.MeanCovariance;
import stickbreak.core.internal.bayes.family.Posterior;
import stickbreak.core.internal.bayes.family.Statistics;
import stickbreak.core.internal.runtime.math.Rng;

/** The parts' posteriors side by side. Threads that race for a cached value compute equal ones. */
final class ProductPosterior implements Posterior {
  /** With more columns a square covariance costs too much. */
  private static final int MOST_GAUSSIAN_COLUMNS = 128;

  private final ProductFamily family;
  private final Statistics statistics;
  private final @Nullable Posterior gaussian;
  private final double[][] sums;
  private @Nullable Double logMarginal;
  private @Nullable ProductDensity others;
  private volatile double @Nullable [] place;

  ProductPosterior(ProductFamily family, Statistics statistics) {
    this.family = family;
    this.statistics = statistics;
    Family block = family.gaussian();
    gaussian = block == null ? null : block.posterior(family.gaussianPart(statistics));
    sums = new double[family.cells().size()][];
    Arrays.setAll(sums, cell -> family.cellPart(statistics, cell));
  }

  @Override
  public Statistics statistics() {
    return statistics;
  }

  @Override
  public double logMarginal() {
    Double known = logMarginal;
    if (known == null) {
      Multinomial words = family.words();
      double sum =
          (gaussian == null ? 0 : gaussian.logMarginal())
              + (words == null ? 0 : words.logMarginal(statistics.words()));
      List<Cell> cells = family.cells();
      for (int cell = 0; cell < sums.length; cell++) {
        sum += cells.get(cell).logMarginal(sums[cell]);
      }
      known = sum;
      logMarginal = known;
    }
    return known;
  }

  private ProductDensity density(
      @Nullable Density block,
      BiFunction<Cell, double[], Cell.LogDensity> ofCell,
      BiFunction<Multinomial, Counts, Multinomial.LogDensity> ofWords) {
    Cell.LogDensity[] densities = new Cell.LogDensity[sums.length];
    List<Cell> cells = family.cells();
    Arrays.setAll(densities, cell -> ofCell.apply(cells.get(cell), sums[cell]));
    Multinomial words = family.words();
    return new ProductDensity(
        block,
        family.firstCell(),
        densities,
        words == null ? null : ofWords.apply(words, statistics.words()));
  }

  @Override
  public Density draw(Rng rng) {
    return density(
        gaussian == null ? null : gaussian.draw(rng),
        (cell, part) -> cell.draw(part, rng),
        (words, counts) -> words.draw(counts, rng));
  }

  @Override
  public Density expected() {
    return density(
        gaussian == null ? null : gaussian.expected(),
        Cell::expected,
        (words, counts) -> words.expected(counts, family.logShares()));
  }

  @Override
  public Density predictive() {
    return density(
        gaussian == null ? null : gaussian.predictive(), Cell::predictive, Multinomial::predictive);
  }

  @Override
  public double logPredictive(double[] row, double floor) {
    ProductDensity rest = others;
    if (rest == null) {
      rest = density(null, Cell::predictive, Multinomial::predictive);
      others = rest;
    }
    double term = gaussian == null ? 0 : gaussian.logPredictive(row, floor);
    return term == Double.NEGATIVE_INFINITY ? term : term + rest.logObserved(row, floor - term);
  }

  @Override
  public double logPredictiveWithout(double[] row) {
    double sum = gaussian == null ? 0 : gaussian.logPredictiveWithout(row);
    List<Cell> cells = family.cells();
    for (int cell = 0; cell < sums.length; cell++) {
      double value = row[family.firstCell() + cell];
      sum += Double.isNaN(value) ? 0 : cells.get(cell).logPredictiveWithout(sums[cell], value);
    }
    Multinomial words = family.words();
    return words == null
        ? sum
        : sum
            + words
                .predictiveWithout(statistics.words())
                .of(row, family.columns(), Double.NEGATIVE_INFINITY);
  }

  @Override
  public double[] mean() {
    double[] known = place;
    if (known == null) {
      List<double[]> parts = new ArrayList<>();
      parts.add(gaussian == null ? new double[0] : gaussian.mean());
      IntStream.range(0, sums.length)
          .forEach(cell -> parts.add(family.cells().get(cell).place(sums[cell])));
      Multinomial words = family.words();
      parts.add(words == null ? new double[0] : Multinomial.place(statistics.words()));
      known = parts.stream().flatMapToDouble(Arrays::stream).toArray();
      place = known;
    }
    return known;
  }

  @Override
  public Optional<MeanCovariance> asGaussian() {
    int columns = family.columns();
    if (family.words() != null
        || columns > MOST_GAUSSIAN_COLUMNS
        || family.cells().stream().filter(NormalCell.class::isInstance).count() < columns) {
      return Optional.empty();
    }
    double[] covariance = new double[columns * columns];
    for (int cell = 0; cell < columns; cell++) {
      covariance[cell * columns + cell] =
          ((NormalCell) family.cells().get(cell)).expectedVariance(sums[cell]);
    }
    return Optional.of(new MeanCovariance(count(), mean(), covariance));
  }
}
