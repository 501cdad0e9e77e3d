package stickbreak.core.internal.mixture.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.mixture.family.Families;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.mixture.model.ModelFile;
import stickbreak.core.internal.mixture.sampler.Samplers;
import stickbreak.core.internal.runtime.data.InputRow;
import stickbreak.core.internal.runtime.data.Roles;
import stickbreak.core.internal.runtime.math.Contingency;
import stickbreak.core.internal.runtime.math.Vectors;
import stickbreak.core.internal.runtime.run.FitListener;
import stickbreak.core.internal.runtime.settings.Settings;

/** Whole fits with the families that have no conjugate prior. */
@Execution(ExecutionMode.CONCURRENT)
class NonConjugateTest {
  private static final Settings BRIEF =
      Settings.defaults()
          .with(Settings.BURN_IN, 10)
          .with(Settings.ROUNDS, 20)
          .with(Settings.PARTITIONS, 3);
  private static final Settings STUDENT = BRIEF.with(Families.FAMILY, "student-t");
  private static final Settings LOGISTIC = BRIEF.with(Families.FAMILY, "logistic-normal");

  private static final double[][] CENTRES = {{0, 0, 0, 0}, {14, 0, 0, 14}, {0, 14, 14, 0}};

  /** Student's t with two degrees of freedom. */
  private static final Labelled HEAVY =
      Shapes.of(
          (columns, rng) ->
              Vectors.times(Shapes.NORMAL.draw(columns, rng), 1 / Math.sqrt(rng.gamma(1))),
          900,
          CENTRES);

  private static double plantedLogDensity(double[] row) {
    return Math.log(
        Arrays.stream(CENTRES)
            .mapToDouble(
                centre ->
                    Math.pow(1 + Vectors.squaredDistance(row, centre) / 2, -3)
                        / (2 * Math.PI * Math.PI))
            .average()
            .orElseThrow());
  }

  private static Model reloaded(Model model) throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    ModelFile.write(model, file);
    return ModelFile.read(new ByteArrayInputStream(file.toByteArray()), "the file");
  }

  @Test
  void heavyTailedClustersTakeOneComponentEach() throws IOException {
    FitResult fit = HEAVY.fit(STUDENT);
    assertThat(fit.model().components()).isEqualTo(3);
    assertThat(HEAVY.fit(BRIEF).model().components()).isGreaterThan(4);
    assertThat(HEAVY.ari(fit.model())).isGreaterThan(0.95);
    assertThat(fit.summary().prior()).containsEntry("degrees_of_freedom", 2.0);
    assertThat(fit.summary().sampler()).isEqualTo("accelerated");
    assertThat(fit.summary().logLikelihood() / 900)
        .isCloseTo(
            Arrays.stream(HEAVY.rows())
                .mapToDouble(NonConjugateTest::plantedLogDensity)
                .average()
                .orElseThrow(),
            within(0.05));
    assertThat(fit.model().clusterSpread(0)[0]).isCloseTo(1, within(0.15));
    double[] far = {300, Double.NaN, -200, 5};
    assertThat(reloaded(fit.model()).score(far))
        .usingRecursiveComparison()
        .isEqualTo(fit.model().score(far));
  }

  @Test
  void countClustersComeBack() throws IOException {
    Labelled table = Planted.counts(600, 12, 5);
    Model model = table.fit(LOGISTIC).model();
    assertThat(model.components()).isEqualTo(5);
    assertThat(table.ari(model)).isGreaterThan(0.97);
    double[] row = table.rows()[0];
    assertThat(reloaded(model).score(row)).usingRecursiveComparison().isEqualTo(model.score(row));
    // Rows of one word exhaust the outcomes of that length.
    assertThat(
            IntStream.range(0, 12)
                .mapToDouble(
                    word ->
                        Math.exp(
                            model
                                .score(InputRow.sparse(12, new int[] {word}, new double[] {1}))
                                .logDensity()))
                .sum())
        .isCloseTo(1, within(1e-5));
  }

  @Test
  void sparseDocumentsComeBack() {
    List<InputRow> documents = Planted.documents(300, 500, 3, 60);
    Model model = Fit.run(Planted.sparseTable(documents), LOGISTIC, FitListener.SILENT).model();
    int[] found = documents.stream().mapToInt(row -> model.score(row).cluster()).toArray();
    assertThat(
            Contingency.of(IntStream.range(0, 300).map(row -> row % 3).toArray(), found)
                .adjustedRandIndex())
        .isGreaterThan(0.97);
  }

  @ParameterizedTest
  @ValueSource(strings = {"student-t", "logistic-normal"})
  void whatTheyCannotTakeIsRefused(String family) {
    Settings settings = BRIEF.with(Families.FAMILY, family);
    Labelled table = Planted.counts(30, 3, 2);
    assertThatThrownBy(() -> table.fit(settings.with(Samplers.SAMPLER, "anchored")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("needs a conjugate prior");
    assertThatThrownBy(() -> table.fit(BRIEF.with(Samplers.SAMPLER, "accelerated")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(family);
    assertThatThrownBy(
            () -> table.fit(settings, new Roles(Set.of(0), Set.of(), Map.of()), new double[0]))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("no categorical");
    assertThatThrownBy(
            () ->
                table.fit(settings, Roles.NONE, IntStream.range(1, 31).asDoubleStream().toArray()))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("no unequal weights");
  }
}
