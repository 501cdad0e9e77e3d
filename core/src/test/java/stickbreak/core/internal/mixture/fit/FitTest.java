package stickbreak.core.internal.mixture.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.mixture.family.Families;
import stickbreak.core.internal.mixture.family.LocationKind;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.mixture.sampler.PriorKind;
import stickbreak.core.internal.mixture.sampler.Samplers;
import stickbreak.core.internal.mixture.start.ChainInitialisation;
import stickbreak.core.internal.mixture.summary.ClusterProfile;
import stickbreak.core.internal.runtime.math.Buckets;
import stickbreak.core.internal.runtime.math.Contingency;
import stickbreak.core.internal.runtime.run.TracePoint;
import stickbreak.core.internal.runtime.settings.Settings;

class FitTest {
  private static final Settings BRIEF = Settings.defaults().with(Settings.ROUNDS, 50);

  private static Labelled overlapping() {
    return Labelled.blobs(
        3_000,
        new double[] {0, 0, 0},
        new double[] {4, 0, 1},
        new double[] {0, 5, 0},
        new double[] {5, 5, 5});
  }

  private static double agreement(Labelled first, Labelled second) {
    return Contingency.of(
            first.clusters(first.fit(BRIEF).model()), second.clusters(second.fit(BRIEF).model()))
        .adjustedRandIndex();
  }

  @ParameterizedTest
  @CsvSource({
    "a3, 50, 0.95",
    "d31, 31, 0.93",
    "birch1, 100, 0.93",
    "s1, 15, 0.98",
    "s3, 15, 0.7",
    "unbalance, 8, 0.99",
    "hepta, 7, 0.99"
  })
  void publicTablesGetTheirTrueNumberOfClusters(String name, int clusters, double leastAri) {
    Labelled table = Labelled.shared(name);
    Model model = table.fit().model();
    assertThat(model.clusters()).isEqualTo(clusters);
    assertThat(table.ari(model)).isGreaterThanOrEqualTo(leastAri);
  }

  @Test
  void unitsDoNotChangeTheClusters() {
    Labelled table = overlapping();
    assertThat(agreement(table, table.changed(0, value -> value * 1e6)))
        .isGreaterThanOrEqualTo(0.99);
    assertThat(agreement(table, table.changed(1, value -> value + 1e9)))
        .isGreaterThanOrEqualTo(0.99);
  }

  @Test
  void sortedRowsDoAsWellAsShuffledOnes() {
    Labelled table = overlapping();
    Labelled sorted = table.reordered(Buckets.of(table.labels(), 4).indices());
    assertThat(sorted.ari(sorted.fit(BRIEF).model()))
        .isCloseTo(table.ari(table.fit(BRIEF).model()), within(0.01))
        .isGreaterThan(0.9);
  }

  @Test
  void roundedValuesDoNotBecomeClusters() {
    Labelled table =
        Labelled.blobs(4_000, new double[] {0, 0}, new double[] {9, 9})
            .changed(0, Math::rint)
            .changed(1, Math::rint);
    assertThat(table.fit(BRIEF).model().clusters()).isEqualTo(2);
  }

  @Test
  void theSameSeedGivesTheSameTraceAndAnotherDoesNot() {
    Labelled table = overlapping();
    assertThat(table.fit(BRIEF).trace())
        .isEqualTo(table.fit(BRIEF).trace())
        .isNotEqualTo(table.fit(BRIEF.with(Settings.SEED, 2L)).trace());
  }

  @Test
  void clustersAreNumberedByFallingSize() {
    Labelled table = overlapping();
    FitResult result = table.fit(BRIEF);
    Buckets members = Buckets.of(table.clusters(result.model()), result.model().clusters());
    List<Long> sizes = result.summary().profiles().stream().map(ClusterProfile::size).toList();
    assertThat(sizes).isSortedAccordingTo(Comparator.reverseOrder());
    assertThat(sizes)
        .isEqualTo(
            IntStream.range(0, 4).mapToObj(cluster -> (long) members.of(cluster).length).toList());
  }

  @Test
  void logDensityIsInTheUnitsOfTheInput() {
    Model model =
        Labelled.blobs(5_000, new double[] {7, 0})
            .changed(0, value -> 100 * value)
            .fit(BRIEF)
            .model();
    assertThat(model.score(new double[] {700, 0}).logDensity())
        .isCloseTo(-Math.log(2 * Math.PI * 100), within(0.05));
  }

  @ParameterizedTest
  @ValueSource(strings = {"anchored", "slice", "hybrid", "consensus"})
  void degenerateTablesGiveOneCluster(String sampler) {
    Settings settings = BRIEF.with(Samplers.SAMPLER, sampler).with(Settings.PARTITIONS, 5);
    double[][] identical = Collections.nCopies(200, new double[] {3, 4}).toArray(double[][]::new);
    Labelled blob = Labelled.blobs(500, new double[3]);
    double[][] collinear =
        Arrays.stream(blob.rows())
            .map(row -> new double[] {row[0], 2 * row[0], 5, row[1]})
            .toArray(double[][]::new);
    double[][] wild = blob.rows().clone();
    wild[7] = new double[] {1e30, 0, -1e300};
    for (double[][] rows :
        List.of(
            new double[][] {{1, 2}},
            identical,
            collinear,
            wild,
            Labelled.blobs(12, new double[40]).rows())) {
      FitResult result = new Labelled(rows, new int[rows.length]).fit(settings);
      assertThat(result.model().clusters()).as("%d × %d", rows.length, rows[0].length).isEqualTo(1);
      assertThat(result.summary().toJson().toString()).doesNotContain("NaN", "Infinity");
    }
  }

  @Test
  void chainsDifferAndAllEnterTheDiagnostics() {
    FitResult result = overlapping().fit(BRIEF.with(Settings.CHAINS, 3).with(Settings.BURN_IN, 0));
    assertThat(result.trace()).hasSize(150);
    assertThat(result.trace().subList(0, 3).stream().map(TracePoint::logPosterior))
        .doesNotHaveDuplicates();
    assertThat(result.summary().diagnostics().quantities())
        .containsOnlyKeys("log_posterior", "components", "alpha");
    assertThat(result.model().clusters()).isEqualTo(4);
  }

  @Test
  void aRunThatHasNotConvergedSaysSo() {
    FitSummary summary =
        overlapping()
            .fit(
                BRIEF
                    .with(Settings.CHAINS, 2)
                    .with(ChainInitialisation.INIT, "random")
                    .with(Settings.BURN_IN, 0))
            .summary();
    assertThat(summary.warnings())
        .anyMatch(warning -> warning.toString().startsWith("The sampler has not converged"));
  }

  @Test
  void settingsThatCannotWorkTogetherAreRefusedByName() {
    Settings location =
        BRIEF.with(Families.FAMILY, "location").with(LocationKind.NOISE_VARIANCE, 1e-12);
    assertThatThrownBy(() -> overlapping().fit(location))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("--noise-variance");
    Settings discounted = Settings.defaults().with(PriorKind.DISCOUNT, 0.5);
    assertThatThrownBy(() -> FitSettings.validate(discounted.with(Samplers.SAMPLER, "slice")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("slice", "pitman-yor");
    assertThatThrownBy(() -> FitSettings.validate(discounted.with(PriorKind.PRIOR, "mfm")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("--discount", "mfm");
  }
}
