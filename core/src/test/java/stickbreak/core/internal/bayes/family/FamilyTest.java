package stickbreak.core.internal.bayes.family;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.assertj.core.data.Offset;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import stickbreak.core.internal.bayes.family.product.CategoricalCell;
import stickbreak.core.internal.bayes.family.product.Cell;
import stickbreak.core.internal.bayes.family.product.Multinomial;
import stickbreak.core.internal.bayes.family.product.NormalCell;
import stickbreak.core.internal.bayes.family.product.PoissonCell;
import stickbreak.core.internal.bayes.family.product.ProductFamily;
import stickbreak.core.internal.inference.mcmc.TestRows;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.math.Vectors;

/** The algebra that every family must obey. */
class FamilyTest {
  enum Kind {
    GAUSSIAN,
    LOCATION,
    DIAGONAL,
    BERNOULLI,
    CATEGORICAL,
    POISSON,
    MULTINOMIAL,
    MIXED
  }

  private static Family family(Kind kind, int columns) {
    GaussianFamily gaussian =
        new GaussianFamily(columns, 0.3, columns + 2.5, Vectors.diagonal(columns, 0.7));
    Cell category = new CategoricalCell(2, new double[] {0.2, 0.3, 0.5});
    Cell count = new PoissonCell(1.5, 3);
    Multinomial words = new Multinomial(3, new double[] {0.4, 0.3, 0.1, 0.1, 0.1});
    Function<Cell, Family> repeated =
        cell -> new ProductFamily(null, Collections.nCopies(columns, cell), null);
    return switch (kind) {
      case GAUSSIAN -> gaussian;
      case LOCATION -> new LocationFamily(0.6, new double[columns], 4);
      case DIAGONAL -> repeated.apply(new NormalCell(0.3, 4, 0.7));
      case BERNOULLI -> repeated.apply(new CategoricalCell(1, new double[] {0.6, 0.4}));
      case CATEGORICAL -> repeated.apply(category);
      case POISSON -> repeated.apply(count);
      case MULTINOMIAL -> new ProductFamily(null, List.of(), words);
      case MIXED -> new ProductFamily(gaussian, List.of(category, count), words);
    };
  }

  private static Rows rows(Family family, int count, long seed) {
    Rng rng = new Rng(seed);
    return TestRows.shards(
            Stream.generate(() -> row(family, rng)).limit(count).toArray(double[][]::new),
            1,
            family)
        .get(0);
  }

  /** A tenth of the cells that need no imputation are missing. */
  private static double[] row(Family family, Rng rng) {
    ProductFamily product = family instanceof ProductFamily parts ? parts : null;
    List<Cell> cells = product == null ? List.of() : product.cells();
    DoubleStream.Builder row = DoubleStream.builder();
    for (int column = cells.size(); column < family.columns(); column++) {
      row.add(1 + 2 * rng.normal());
    }
    for (Cell cell : cells) {
      row.add(
          rng.uniform() < 0.1
              ? Double.NaN
              : cell instanceof NormalCell ? 1 + 2 * rng.normal() : rng.below(cell.width()));
    }
    for (int word = 0; product != null && product.words() != null && word < 5; word++) {
      if (word == 2 || rng.uniform() < 0.3) {
        row.add(word).add(1 + rng.below(2));
      }
    }
    return row.build().toArray();
  }

  private static Statistics of(Family family, Rows rows, int from, int to) {
    return family.of(rows, IntStream.range(from, to).toArray(), null);
  }

  @Property(tries = 200, seed = "1")
  void statisticsAddAndSubtract(
      @ForAll Kind kind,
      @ForAll @IntRange(min = 1, max = 20) int columns,
      @ForAll @IntRange(max = 99) int cut,
      @ForAll long seed) {
    Family family = family(kind, columns);
    Rows rows = rows(family, 100, seed);
    Statistics byRow =
        IntStream.range(0, cut)
            .mapToObj(row -> family.of(rows.row(row)))
            .reduce(family.empty(), Statistics::plus);
    Statistics left = of(family, rows, 0, 100).minus(of(family, rows, cut, 100));
    assertThat(left.sums()).containsExactly(byRow.sums(), within(1e-9));
    assertThat(left.words().words()).isEqualTo(byRow.words().words());
    assertThat(left.words().values()).isEqualTo(byRow.words().values());
    assertThat(family.posterior(byRow.plus(byRow)).logMarginal())
        .isCloseTo(family.posterior(left.times(2)).logMarginal(), within(1e-6));
  }

  @Property(tries = 200, seed = "2")
  void thePredictiveIsARatioOfMarginals(
      @ForAll Kind kind,
      @ForAll @IntRange(min = 1, max = 20) int columns,
      @ForAll @IntRange(max = 40) int count,
      @ForAll long seed) {
    Family family = family(kind, columns);
    Rows rows = rows(family, count + 1, seed);
    Posterior without = family.posterior(of(family, rows, 0, count));
    Posterior with = family.posterior(of(family, rows, 0, count + 1));
    double ratio = with.logMarginal() - without.logMarginal();
    // The chances of categories are held as floats.
    Offset<Double> rounding = within(family instanceof ProductFamily ? 1e-5 : 1e-8);
    assertThat(without.logPredictive(rows.row(count))).isCloseTo(ratio, rounding);
    assertThat(without.logPredictive(rows.row(count), ratio - 1e-4)).isCloseTo(ratio, rounding);
    if (without instanceof EllipticalPosterior elliptical) {
      assertThat(elliptical.reach().applyAsDouble(ratio - 1e-6))
          .isGreaterThan(Math.sqrt(Vectors.squaredDistance(rows.row(count), without.mean())));
    }
    assertThat(with.logPredictiveWithout(rows.row(count))).isCloseTo(ratio, within(1e-8));
    assertThat((double) without.predictive().logDensities(rows)[count])
        .isCloseTo(ratio, within(1e-3));
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void drawsAverageToThePredictiveAndTheExpectedLikelihood(Kind kind) {
    Family family = family(kind, 3);
    Rows rows = rows(family, 12, 5);
    Posterior posterior = family.posterior(of(family, rows, 0, 12));
    Rows probe = rows.first(1);
    Rng rng = new Rng(1);
    double[] logs =
        DoubleStream.generate(() -> posterior.draw(rng).logDensities(probe)[0])
            .limit(50_000)
            .toArray();
    assertThat(Math.log(Arrays.stream(logs).map(Math::exp).average().orElseThrow()))
        .isCloseTo(posterior.logPredictive(probe.row(0)), within(0.025));
    // Categories and words stand in something gentler for E[log].
    if (List.of(Kind.GAUSSIAN, Kind.LOCATION, Kind.DIAGONAL, Kind.POISSON).contains(kind)) {
      assertThat(Arrays.stream(logs).average().orElseThrow())
          .isCloseTo(posterior.expected().logDensities(probe)[0], within(0.025));
    }
  }

  @Property(tries = 30, seed = "3")
  void aMissingGaussianCellIsIntegratedOut(
      @ForAll @IntRange(max = 2) int missing, @ForAll long seed) {
    Family family = family(Kind.GAUSSIAN, 3);
    Rows rows = rows(family, 11, seed);
    Posterior posterior = family.posterior(of(family, rows, 0, 10));
    double[] row = rows.row(10);
    double integral = 0;
    for (int step = -2_000; step <= 2_000; step++) {
      row[missing] = step / 20.0;
      integral += Math.exp(posterior.logPredictive(row)) / 20;
    }
    row[missing] = Double.NaN;
    assertThat(posterior.predictive().logObserved(row, Math.log(integral) - 0.01))
        .isCloseTo(Math.log(integral), within(1e-4));
  }
}
