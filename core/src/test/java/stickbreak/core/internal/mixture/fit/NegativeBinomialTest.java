package stickbreak.core.internal.mixture.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.numbers.gamma.LogGamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stickbreak.core.internal.bayes.family.product.Cell;
import stickbreak.core.internal.bayes.family.product.NegativeBinomialCell;
import stickbreak.core.internal.mixture.family.Families;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.mixture.model.ModelFile;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.settings.Settings;

/** The family for overdispersed counts, from one cell to a stored model. */
class NegativeBinomialTest {
  private static double count(double mean, double size, Rng rng) {
    return Planted.poisson(mean * rng.gamma(size) / size, rng);
  }

  private static Labelled overdispersed(int rows) {
    return Planted.of(
        rows,
        10,
        4,
        (group, column, rng) -> count(Math.exp(5 * Planted.trait(group, column)), 2, rng));
  }

  private static FitResult fit(Labelled table, String family) {
    return table.fit(
        Settings.defaults()
            .with(Settings.ROUNDS, 20)
            .with(Settings.BURN_IN, 5)
            .with(Families.FAMILY, family));
  }

  private static double[] sums(Cell cell, double... values) {
    double[] sums = new double[cell.width()];
    Arrays.stream(values).forEach(value -> cell.add(sums, 0, value, 1));
    return sums;
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.0625, 2, 2048})
  void thePredictiveIsTheRatioOfMarginalsAndFollowsItsFormula(double size) {
    Cell cell = new NegativeBinomialCell(size, 1.5, 4);
    double[] sums = sums(cell);
    assertThat(cell.logMarginal(sums)).isZero();
    double a = 1 + 1.5 * size / 4;
    double b = 1.5;
    for (double value : new double[] {3, 0, 40, 1023, 1024, 100_000}) {
      double formula =
          LogGamma.value(value + size)
              - LogGamma.value(size)
              - LogGamma.value(value + 1)
              + LogBeta.value(a + size, b + value)
              - LogBeta.value(a, b);
      double before = cell.logMarginal(sums);
      assertThat(cell.predictive(sums).at(value)).isCloseTo(formula, within(1e-7));
      cell.add(sums, 0, value, 1);
      assertThat(cell.logMarginal(sums) - before).isCloseTo(formula, within(1e-7));
      a += size;
      b += value;
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.0625, 2, 2048})
  void drawsAverageToThePredictiveAndTheirLogsToTheExpected(double size) {
    Cell cell = new NegativeBinomialCell(size, 1.5, 4);
    double[] sums = sums(cell, 0, 2, 9);
    Rng rng = new Rng(1);
    List<Cell.LogDensity> draws =
        Stream.generate(() -> cell.draw(sums, rng)).limit(40_000).toList();
    for (double value : new double[] {0, 3, 7}) {
      assertThat(
              Math.log(
                  draws.stream().mapToDouble(draw -> Math.exp(draw.at(value))).sum()
                      / draws.size()))
          .isCloseTo(cell.predictive(sums).at(value), within(0.02));
      assertThat(draws.stream().mapToDouble(draw -> draw.at(value)).sum() / draws.size())
          .isCloseTo(cell.expected(sums).at(value), within(0.02));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.25, 2, 16})
  void tuningFindsThePlantedSize(double size) {
    Cell loose = new NegativeBinomialCell(1, 1, 20);
    Rng rng = new Rng(1);
    List<double[]> components =
        Stream.of(10, 40)
            .map(
                mean ->
                    sums(
                        loose,
                        IntStream.range(0, 1_000)
                            .mapToDouble(row -> count(mean, size, rng))
                            .toArray()))
            .toList();
    assertThat(((NegativeBinomialCell) loose.tuned(components)).size()).isEqualTo(size);
  }

  @Test
  void overdispersedGroupsTakeOneComponentEachWherePoissonNeedsMany() {
    Labelled table = overdispersed(300);
    FitResult result = fit(table, "negative-binomial");
    assertThat(table.ari(result.model())).isGreaterThan(0.95);
    assertThat(result.model().components()).isEqualTo(4);
    // The trace also counts the components that are too small for the model to keep.
    assertThat(result.trace()).allMatch(point -> point.components() <= 8);
    FitResult poisson = fit(table, "poisson");
    assertThat(poisson.trace()).allMatch(point -> point.components() > 40);
  }

  @Test
  void poissonGroupsAreFoundToo() {
    Labelled table = Planted.counts(600, 10, 4);
    assertThat(table.ari(fit(table, "negative-binomial").model())).isGreaterThan(0.93);
  }

  @Test
  void aStoredModelScoresTheSame() throws IOException {
    Labelled table = overdispersed(200).changed(0, value -> 0).withHoles(0.1);
    Model model = fit(table, "negative-binomial").model();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ModelFile.write(model, out);
    Model read = ModelFile.read(new ByteArrayInputStream(out.toByteArray()), ModelFile.NAME);
    for (double[] row : table.rows()) {
      assertThat(read.score(row)).usingRecursiveComparison().isEqualTo(model.score(row));
    }
  }
}
