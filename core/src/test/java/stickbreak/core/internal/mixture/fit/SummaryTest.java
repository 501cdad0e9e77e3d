package stickbreak.core.internal.mixture.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.mixture.family.Families;
import stickbreak.core.internal.mixture.family.LocationKind;
import stickbreak.core.internal.mixture.grouping.Detail;
import stickbreak.core.internal.mixture.grouping.Grouping;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.mixture.sampler.PriorKind;
import stickbreak.core.internal.mixture.summary.ClusterProfile;
import stickbreak.core.internal.mixture.summary.PartitionCounts;
import stickbreak.core.internal.runtime.math.Contingency;
import stickbreak.core.internal.runtime.settings.Settings;

class SummaryTest {
  /** Two pairs of groups; the last column sets the pairs apart. */
  private static final Labelled PAIRS =
      Labelled.blobs(
          2_000,
          new double[] {0, 0, 0},
          new double[] {6, 0, 0},
          new double[] {0, 0, 30},
          new double[] {6, 0, 30});

  @ParameterizedTest
  @ValueSource(strings = {"neighbours", "fold"})
  void theTreeCutsElsewhereWithNoRefit(String tree) {
    Model model = PAIRS.fit(Settings.defaults().with(Grouping.TREE, tree)).model();
    assertThat(model.clusters()).isEqualTo(4);
    int[] pairs = Arrays.stream(PAIRS.labels()).map(label -> label / 2).toArray();
    assertThat(Contingency.of(pairs, PAIRS.clusters(model.withClusters(2))).adjustedRandIndex())
        .isEqualTo(1);
    assertThatThrownBy(() -> model.withClusters(50))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("--clusters");
  }

  @Test
  void foldFusesTheComponentsOfSkewedGroups() {
    Labelled table = Shapes.of(Shapes.SKEWED, 600, new double[] {0}, new double[] {15});
    Model model = table.fit(Settings.defaults().with(Grouping.TREE, "fold")).model();
    assertThat(model.components()).isGreaterThan(2);
    assertThat(table.ari(model)).isGreaterThan(0.9);
  }

  @Test
  void theSummaryNamesTheOtherGoodCut() {
    FitSummary summary = PAIRS.fit().summary();
    assertThat(summary.otherCuts()).contains(2);
    assertThat(
            summary.uncertainty().components().values().stream().mapToDouble(share -> share).sum())
        .isCloseTo(1, within(1e-9));
  }

  @Test
  void profilesAreInTheUnitsOfTheInput() {
    Labelled table = PAIRS.changed(2, value -> 500 + 10 * value);
    FitSummary summary = table.fit(Settings.defaults().with(Detail.CLUSTERS, 2)).summary();
    ClusterProfile high =
        Collections.max(
            summary.profiles(), Comparator.comparingDouble(profile -> profile.centre()[2]));
    assertThat(high.size()).isEqualTo(1_000);
    assertThat(high.centre()[2]).isCloseTo(800, within(1.5));
    assertThat(high.spread()[2]).isCloseTo(10, within(1.0));
    assertThat(high.stability()).isGreaterThan(0.999);
    assertThat(high.distinctive())
        .singleElement()
        .satisfies(
            column -> {
              assertThat(column.column()).isEqualTo("x2");
              assertThat(column.effect()).isCloseTo(30, within(2.0));
            });
    assertThat(high.typicalRows())
        .hasSize(3)
        .allSatisfy(
            row -> {
              assertThat(row.values()).isEqualTo(table.rows()[(int) row.row()]);
              assertThat(row.values()[2]).isCloseTo(800, within(4.0));
            });
  }

  /** Wu's ten points, whose likeliest partition has probability 0.307 by enumeration. */
  @Test
  void smallTablesListTheirMostFrequentPartitions() {
    double[][] rows =
        DoubleStream.of(-5.33, 4.16, 5.41, -5.82, 4.71, 0.58, 0.76, -4.61, -5.29, 1.12)
            .mapToObj(value -> new double[] {value})
            .toArray(double[][]::new);
    Settings settings =
        Settings.defaults()
            .with(Families.FAMILY, "location")
            .with(LocationKind.NOISE_VARIANCE, 1.0)
            .with(LocationKind.PRIOR_MEAN, 0.0)
            .with(LocationKind.PRIOR_VARIANCE, 1.0)
            .with(PriorKind.ALPHA, 1.0)
            .with(Settings.ROUNDS, 30_000);
    PartitionCounts.Frequent first =
        new Labelled(rows, new int[10])
            .fit(settings)
            .summary()
            .uncertainty()
            .frequentPartitions()
            .get(0);
    assertThat(first.components()).containsExactly(1, 2, 2, 1, 2, 3, 3, 1, 1, 3);
    assertThat(first.probability()).isCloseTo(0.307, within(0.015));
  }
}
