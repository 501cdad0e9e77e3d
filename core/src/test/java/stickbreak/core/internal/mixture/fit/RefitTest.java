package stickbreak.core.internal.mixture.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.mixture.refit.Changes;
import stickbreak.core.internal.mixture.summary.ClusterProfile;
import stickbreak.core.internal.runtime.data.InputRow;
import stickbreak.core.internal.runtime.engine.MemoryTable;
import stickbreak.core.internal.runtime.engine.Table;
import stickbreak.core.internal.runtime.run.FitListener;
import stickbreak.core.internal.runtime.settings.Settings;

@Execution(ExecutionMode.CONCURRENT)
class RefitTest {
  private static final Settings BRIEF =
      Settings.defaults().with(Settings.ROUNDS, 20).with(Settings.BURN_IN, 5);
  private static final double[] A = {0, 0};
  private static final double[] B = {10, 0};
  private static final double[] C = {0, 10};
  private static final double[] D = {10, 10};

  private static FitResult refit(Table table, Model previous) {
    return Fit.run(table, BRIEF, FitListener.SILENT, Continuity.from(previous));
  }

  private static FitResult refit(Model previous, double[]... centres) {
    return refit(Labelled.blobs(1_201, centres).table(), previous);
  }

  private static Model first(double[]... centres) {
    return Labelled.blobs(900, centres).fit(BRIEF).model();
  }

  private static int id(Model model, double[] centre) {
    return model.score(centre).cluster();
  }

  @Test
  void idsOutlastAChangeOfSizesAndARetiredOneIsNeverReused() {
    Model monday = first(A, A, A, B, B, C);
    FitResult tuesday = refit(monday, A, B, B, B, D, D);

    assertThat(Stream.of(A, B, D).map(centre -> id(tuesday.model(), centre)))
        .containsExactly(0, 1, 3);
    assertThat(tuesday.summary().changes().births()).containsExactly(3);
    assertThat(tuesday.summary().changes().deaths()).containsExactly(2);
    assertThat(tuesday.summary().profiles())
        .extracting(ClusterProfile::cluster)
        .containsExactly(1, 3, 0);
    assertThat(tuesday.model().score(D).probabilities())
        .containsExactly(new double[] {0, 0, 0, 1}, within(1e-3));

    Model wednesday = refit(tuesday.model(), A, B).model();
    assertThat(id(refit(wednesday, A, B, C).model(), C)).isEqualTo(4);
  }

  @Test
  void aSplitAndAMergeAreListed() {
    // Unit Gaussians with binomial weights add up to one wide Gaussian.
    double[][] spread =
        IntStream.range(0, 256)
            .mapToObj(bits -> new double[] {2.0 * (Integer.bitCount(bits) - 4), 0})
            .toArray(double[][]::new);
    double[] left = {-4, 0};
    double[] right = {4, 0};
    FitResult split = refit(first(spread), left, left, right);
    assertThat(split.summary().changes().splits())
        .containsExactly(new Changes.Split(0, List.of(0, 1)));

    Changes merged = refit(split.model(), spread).summary().changes();
    assertThat(merged.merges())
        .singleElement()
        .satisfies(merge -> assertThat(merge.from()).containsExactlyInAnyOrder(0, 1));
    assertThat(merged.deaths()).isEmpty();
  }

  @Test
  void aClusterThatDriftsKeepsItsId() {
    Model before = first(A, A, B);
    Changes changes = refit(before, A, new double[] {10, 2}).summary().changes();

    assertThat(changes.births()).isEmpty();
    Changes.Drift drift = changes.drift().get(1);
    assertThat(drift.column()).isEqualTo("x1");
    assertThat(drift.shift()).isCloseTo(2, within(0.3));
    assertThat(drift.share() - drift.previousShare()).isCloseTo(1 / 6.0, within(0.01));
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 50, 300})
  void freshRowsOfManyColumnsKeepTheirIds(int columns) {
    Labelled monday = Planted.gaussians(800, columns, 4, columns < 50 ? 12 : 4);
    Labelled all = Planted.gaussians(1_000, columns, 5, columns < 50 ? 12 : 4);
    Labelled tuesday =
        all.reordered(IntStream.range(0, 1_000).filter(row -> row % 5 > 0).toArray());
    Model before = monday.fit(BRIEF).model();
    FitResult after = refit(tuesday.table(), before);

    assertThat(after.summary().changes().births()).containsExactly(4);
    assertThat(after.summary().changes().deaths()).containsExactly(id(before, monday.rows()[0]));
    for (int group = 1; group < 4; group++) {
      assertThat(id(after.model(), all.rows()[group])).isEqualTo(id(before, monday.rows()[group]));
    }
  }

  @Test
  void documentsKeepTheirIds() {
    List<InputRow> monday = Planted.documents(600, 3_000, 4, 80);
    List<InputRow> all = Planted.documents(750, 3_000, 5, 80);
    Model before = Fit.run(Planted.sparseTable(monday), BRIEF, FitListener.SILENT).model();
    Changes changes =
        refit(
                Planted.sparseTable(
                    IntStream.range(0, 750).filter(row -> row % 5 > 0).mapToObj(all::get).toList()),
                before)
            .summary()
            .changes();

    assertThat(changes.births()).containsExactly(4);
    assertThat(changes.deaths()).containsExactly(before.score(monday.get(0)).cluster());
    assertThat(changes.drift()).hasSize(3);
  }

  @Test
  void columnsAreMatchedByNameAndOthersRefused() {
    Model before = first(A, A, A, B, B, C);
    double[][] swapped =
        Labelled.blobs(
                600, new double[] {0, 0, 5}, new double[] {0, 10, 5}, new double[] {10, 0, 5})
            .rows();
    Model after = refit(MemoryTable.of(List.of("X1", "x0", "more"), swapped), before).model();

    assertThat(id(after, new double[] {0, 10, 5})).isEqualTo(id(before, B));
    assertThat(id(after, new double[] {10, 0, 5})).isEqualTo(id(before, C));
    assertThatThrownBy(() -> refit(MemoryTable.of(List.of("a", "b", "x0"), swapped), before))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("other columns, such as 'x1'");
  }
}
