package stickbreak.core.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stickbreak.core.internal.data.Rows;
import stickbreak.core.internal.family.Family;
import stickbreak.core.internal.family.GaussianFamily;
import stickbreak.core.internal.family.Posterior;
import stickbreak.core.internal.settings.Settings;
import stickbreak.core.internal.tree.Grouping;

class RecutsTest {
  @ParameterizedTest
  @CsvSource({"0, 2", "1, 2", "2, 1", "4, 1"})
  void twoQuartersOfTheDrawsOverruleAFinerCut(int quartersInOne, int clusters) {
    Settings settings = Settings.defaults();
    Prepared prepared =
        Prepared.of(Labelled.blobs(200, new double[] {0}, new double[] {12}).table(), settings);
    Rows rows = prepared.sample();
    Family family = new GaussianFamily(1, 0.01, 3, new double[] {0.05});
    double middle = IntStream.range(0, 200).mapToDouble(row -> rows.value(row, 0)).sum() / 200;
    int[] low = IntStream.range(0, 200).filter(row -> rows.value(row, 0) < middle).toArray();
    int[] high = IntStream.range(0, 200).filter(row -> rows.value(row, 0) >= middle).toArray();
    List<Posterior> two =
        List.of(
            family.posterior(family.of(rows, low, null)),
            family.posterior(family.of(rows, high, null)));
    Posterior one = family.posterior(two.get(0).statistics().plus(two.get(1).statistics()));
    List<List<Posterior>> draws = new ArrayList<>(Collections.nCopies(8 - 2 * quartersInOne, two));
    draws.addAll(Collections.nCopies(2 * quartersInOne, List.of(one)));

    Grouping confirmed =
        Recuts.confirm(Grouping.of(two, rows, settings), family, draws, prepared, settings);
    assertThat(confirmed.clusters()).isEqualTo(clusters);
  }
}
