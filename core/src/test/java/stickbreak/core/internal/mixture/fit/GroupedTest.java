package stickbreak.core.internal.mixture.fit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.GaussianFamily;
import stickbreak.core.internal.bayes.family.Posterior;
import stickbreak.core.internal.bayes.family.Statistics;
import stickbreak.core.internal.mixture.sampler.PriorKind;
import stickbreak.core.internal.mixture.start.Prepared;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.settings.Settings;

class GroupedTest {
  private static final Settings SETTINGS = Settings.defaults();
  private static final Prepared TABLE =
      Prepared.of(Labelled.blobs(200, new double[] {0}, new double[] {12}).table(), SETTINGS);
  private static final Family FAMILY = new GaussianFamily(1, 0.01, 3, new double[] {0.05});
  private static final List<Posterior> TWO = List.of(half(true), half(false));

  private static Posterior half(boolean lower) {
    Rows rows = TABLE.sample();
    double middle = IntStream.range(0, 200).mapToDouble(row -> rows.value(row, 0)).sum() / 200;
    int[] picked =
        IntStream.range(0, 200).filter(row -> (rows.value(row, 0) < middle) == lower).toArray();
    return FAMILY.posterior(FAMILY.of(rows, picked, null));
  }

  /** Of eight draws, the last few hold both blobs in one component. */
  private static Grouped grouped(int drawsInOne) {
    Posterior one = FAMILY.posterior(TWO.get(0).statistics().plus(TWO.get(1).statistics()));
    List<List<Posterior>> draws = new ArrayList<>(Collections.nCopies(8 - drawsInOne, TWO));
    draws.addAll(Collections.nCopies(drawsInOne, List.of(one)));
    return Grouped.of(FAMILY, draws, TABLE, SETTINGS);
  }

  @ParameterizedTest
  @CsvSource({"0, 2", "2, 2", "4, 1"})
  void twoQuartersOfTheDrawsOverruleAFinerCut(int drawsInOne, int clusters) {
    assertThat(grouped(drawsInOne).clusters()).isEqualTo(clusters);
  }

  @Test
  void drawsOfAnotherModeDoNotBlurTheComponents() {
    assertThat(grouped(2).estimate().components())
        .extracting(Statistics::count)
        .allMatch(count -> Math.abs(count - 100) < 1e-9);
  }

  @Test
  void aFitOfMostlyStraysSaysSo() {
    Settings settings = SETTINGS.with(Settings.ROUNDS, 20);
    Labelled table = Labelled.blobs(100, new double[] {0, 0}, new double[] {8, 0});
    assertThat(table.fit(settings.with(PriorKind.ALPHA, 1e5)).summary().warnings())
        .anyMatch(warning -> warning.toString().contains("too small to report"));
    assertThat(table.fit(settings).summary().warnings())
        .noneMatch(warning -> warning.toString().contains("too small to report"));
  }
}
