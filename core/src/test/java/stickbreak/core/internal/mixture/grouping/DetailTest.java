package stickbreak.core.internal.mixture.grouping;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import stickbreak.core.internal.mixture.fit.Labelled;
import stickbreak.core.internal.mixture.fit.Shapes;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.runtime.data.InputRow;
import stickbreak.core.internal.runtime.settings.Setting;
import stickbreak.core.internal.runtime.settings.Settings;

class DetailTest {
  /** A far pair of groups, and beside it a large group with a small one. */
  private static final Labelled TABLE =
      Shapes.withIntruders(
          Labelled.blobs(900, new double[] {0, 0}, new double[] {7, 0}, new double[] {60, 0}),
          31,
          (columns, rng) -> new double[] {60 + rng.normal(), 15 + rng.normal()});

  private static final Model MODEL =
      TABLE.fit(Settings.defaults().with(Settings.ROUNDS, 20)).model();

  private static Model with(Setting<Integer> setting, int value) {
    return Detail.apply(MODEL, Settings.defaults().with(setting, value));
  }

  @Test
  void boundsThatHoldChangeNothing() {
    assertThat(MODEL.clusters()).isEqualTo(4);
    assertThat(with(Detail.MIN_CLUSTERS, 4)).isSameAs(MODEL);
    assertThat(with(Detail.MIN_CLUSTER_SIZE, 31)).isSameAs(MODEL);
  }

  @Test
  void aSmallClusterJoinsItsNeighbourAndTheOthersStay() {
    Model model = with(Detail.MIN_CLUSTER_SIZE, 32);
    assertThat(model.clusters()).isEqualTo(3);
    assertThat(model.score(new double[] {60, 15}).cluster())
        .isEqualTo(model.score(new double[] {60, 0}).cluster());
  }

  @Test
  void aMostGivesFewerAndALeastBeyondTheComponentsIsNamed() {
    assertThat(with(Detail.MAX_CLUSTERS, 2).clusters()).isEqualTo(2);
    Settings many = Settings.defaults().with(Detail.MIN_CLUSTERS, 9);
    assertThat(Detail.shortfall(Detail.apply(MODEL, many), many).orElseThrow().toString())
        .contains("--min-clusters asks for 9");
  }

  @Test
  void knownLabelsJoinPartAndNameClusters() {
    Model coarse = with(Detail.CLUSTERS, 2);
    List<InputRow> rows =
        Stream.of(0, 7, 60).map(x -> InputRow.dense(new double[] {x, 0})).toList();
    Model model = new KnownLabels(rows, List.of("outer", "inner", "outer")).constrain(coarse);
    assertThat(model.clusters()).isEqualTo(2);
    assertThat(
            Stream.of(new double[] {0, 0}, new double[] {7, 0}, new double[] {60, 15})
                .map(row -> model.clusterName(model.score(row).cluster())))
        .containsExactly("outer", "inner", "outer");
  }

  @Test
  void labelsThatTheColumnsDoNotTellApartAreWarnedOf() {
    List<InputRow> rows =
        Stream.of(0, 0, 0, 7, 7).map(x -> InputRow.dense(new double[] {x, 0})).toList();
    KnownLabels mixed = new KnownLabels(rows, List.of("a", "a", "b", "b", "a"));
    assertThat(mixed.warnings(mixed.constrain(MODEL)).toString()).contains("40% of the --known");
    KnownLabels clean = new KnownLabels(rows, List.of("a", "a", "a", "b", "b"));
    assertThat(clean.warnings(clean.constrain(MODEL))).isEmpty();
  }

  @Test
  void aSizeBeyondAllTheRowsIsWarnedOf() {
    Settings huge = Settings.defaults().with(Detail.MIN_CLUSTER_SIZE, 5_000);
    assertThat(Detail.shortfall(Detail.apply(MODEL, huge), huge).orElseThrow().toString())
        .contains("asks for 5,000 rows");
  }
}
