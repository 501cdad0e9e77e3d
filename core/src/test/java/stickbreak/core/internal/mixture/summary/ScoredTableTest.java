package stickbreak.core.internal.mixture.summary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import stickbreak.core.internal.mixture.describe.Unlikeness;
import stickbreak.core.internal.mixture.fit.Labelled;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.runtime.data.Chunk;
import stickbreak.core.internal.runtime.engine.MemoryTable;
import stickbreak.core.internal.runtime.settings.Settings;

class ScoredTableTest {
  private static final Labelled FIT =
      Labelled.blobs(600, new double[] {0, 1e9}, new double[] {12, 1e9});
  private static final Model MODEL = FIT.fit(Settings.defaults().with(Settings.ROUNDS, 10)).model();

  private static ScoredTable scored(double[][] rows, int chunk) {
    List<Chunk> chunks = new ArrayList<>();
    for (int first = 0; first < rows.length; first += chunk) {
      chunks.add(
          new Chunk(
              first,
              2,
              Arrays.stream(rows, first, Math.min(rows.length, first + chunk))
                  .flatMapToDouble(Arrays::stream)
                  .toArray()));
    }
    return ScoredTable.of(new MemoryTable(MODEL.columns(), chunks), MODEL, Settings.defaults());
  }

  @Test
  void aLargeClusterIsSampledTheSameWayInAnyChunksAndASmallOneIsWhole() {
    double[][] rows = Labelled.blobs(240_000, new double[] {0, 1e9}).withHoles(0.01).rows();
    IntStream.range(0, 3_000).forEach(row -> rows[row][0] += 12);
    ScoredTable whole = scored(rows, rows.length);
    assertThat(scored(rows, 977).profilesJson()).isEqualTo(whole.profilesJson());

    ClusterProfile large =
        Collections.max(whole.profiles(), Comparator.comparingLong(ClusterProfile::size));
    assertThat(large.sampledRows()).isBetween(40_000, 100_000);
    assertThat(large.upperQuartile()[1] - 1e9).isCloseTo(0.674, within(0.02));
    assertThat(large.spread()[1]).isCloseTo(1, within(0.01));
  }

  @Test
  void aTableThatFitsTheSampleHasExactQuartiles() {
    assertThat(scored(FIT.rows(), 7).profiles())
        .allMatch(profile -> profile.sampledRows() == profile.size());
  }

  @Test
  void rowsInOtherUnitsOrWithALostColumnAreUnlikeTheFitsAndFreshRowsAreNot() {
    Labelled fresh = Labelled.blobs(5_000, new double[] {0, 1e9}, new double[] {12, 1e9});
    assertThat(scored(fresh.rows(), 999).unlike()).isEmpty();
    assertThat(scored(Arrays.copyOf(fresh.rows(), 1), 1).unlike()).isEmpty();
    assertThat(scored(fresh.changed(0, value -> 100 * value).rows(), 999).unlike())
        .map(Unlikeness.Shift::column)
        .containsExactly("x0");
    assertThat(
            Unlikeness.warning(scored(fresh.changed(1, value -> Double.NaN).rows(), 999).unlike())
                .orElseThrow())
        .contains("'x1' (missing in 100% of the rows, against 0%)");
  }
}
