package stickbreak.core.internal.mixture.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stickbreak.core.internal.encoding.ColumnScale;
import stickbreak.core.internal.encoding.EncodingSettings;
import stickbreak.core.internal.mixture.grouping.Detail;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.mixture.model.ModelFile;
import stickbreak.core.internal.mixture.start.Prepared;
import stickbreak.core.internal.runtime.data.InputRow;
import stickbreak.core.internal.runtime.engine.MemoryTable;
import stickbreak.core.internal.runtime.engine.Table;
import stickbreak.core.internal.runtime.json.StoredJson;
import stickbreak.core.internal.runtime.math.Indices;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.math.Vectors;
import stickbreak.core.internal.runtime.run.FitListener;
import stickbreak.core.internal.runtime.settings.Settings;

/** Skewed, zero-inflated, dummy, cyclic and directional columns. */
class ColumnMeaningTest {
  private static final Settings BRIEF =
      Settings.defaults().with(Settings.ROUNDS, 20).with(Settings.BURN_IN, 10);

  private static Labelled planted(int rows, int groups, BiFunction<Integer, Rng, double[]> draw) {
    Rng rng = new Rng(1);
    int[] labels = IntStream.range(0, rows).map(row -> row % groups).toArray();
    return new Labelled(
        Arrays.stream(labels).mapToObj(group -> draw.apply(group, rng)).toArray(double[][]::new),
        labels);
  }

  private static double logNormal(double mean, Rng rng) {
    return Math.exp(mean + rng.normal());
  }

  private static List<ColumnScale> scales(Labelled table, Settings settings) {
    return Prepared.of(table.table(), settings).table().encoding().scaling().columns();
  }

  private static double mass(Model model, double from, double to) {
    int steps = 40_000;
    double step = (to - from) / steps;
    return IntStream.range(0, steps)
        .mapToDouble(at -> model.score(new double[] {from + (at + 0.5) * step}).logDensity())
        .map(log -> step * Math.exp(log))
        .sum();
  }

  private static Model reloaded(Model model) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ModelFile.write(model, out);
    return ModelFile.read(StoredJson.read(new ByteArrayInputStream(out.toByteArray()), "model"));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, -0.01})
  void logNormalGroupsAreFoundBesideAColumnOfZerosInAnyUnit(double unit) throws IOException {
    Labelled table =
        planted(
                1_200,
                3,
                (group, rng) ->
                    new double[] {
                      logNormal(group == 0 ? 4 : 0, rng),
                      logNormal(group == 1 ? 4 : 0, rng),
                      logNormal(group == 2 ? 4 : 0, rng),
                      rng.uniform() < 0.6 ? 0 : logNormal(3, rng)
                    })
            .changed(0, value -> 50 + unit * value);
    Model model = table.fit(BRIEF).model();
    assertThat(model.clusters()).isEqualTo(3);
    assertThat(table.ari(model)).isGreaterThan(0.95);
    assertThat(reloaded(model).score(table.rows()[0]).logDensity())
        .isEqualTo(model.score(table.rows()[0]).logDensity());
    assertThat(scales(table, BRIEF.with(EncodingSettings.TRANSFORM, "none")))
        .allMatch(scale -> scale.warp() == null);
  }

  @Test
  void wholesaleCustomersFallIntoTheirChannels() throws IOException {
    Path file = Labelled.sharedFile("business/wholesale.csv");
    List<double[]> cells =
        Files.readAllLines(file).stream()
            .skip(1)
            .map(
                line ->
                    Arrays.stream(line.split(",", -1)).mapToDouble(Double::parseDouble).toArray())
            .toList();
    Labelled table =
        new Labelled(
            cells.stream()
                .map(row -> Arrays.copyOfRange(row, 2, row.length))
                .toArray(double[][]::new),
            cells.stream().mapToInt(row -> (int) row[1]).toArray());
    assertThat(table.ari(table.fit(BRIEF).model())).isGreaterThanOrEqualTo(0.5);
  }

  @Test
  void aSkewedColumnOfTwoHumpsIsLeftAlone() {
    Labelled table =
        planted(2_000, 10, (group, rng) -> new double[] {(group == 0 ? 30 : 10) + rng.normal()});
    assertThat(scales(table, BRIEF).get(0).warp()).isNull();
  }

  @Test
  void aWarpedColumnHasADensityAndAMeanInItsOwnUnits() {
    Model model =
        planted(3_000, 1, (group, rng) -> new double[] {logNormal(2, rng)}).fit(BRIEF).model();
    assertThat(model.encoding().scaling().columns().get(0).warp()).isNotNull();
    assertThat(model.clusters()).isEqualTo(1);
    assertThat(mass(model, -20, 1_000)).isCloseTo(1, within(0.01));
    assertThat(model.clusterMean(0)[0]).isCloseTo(Math.exp(2.5), within(1.0));
    double[] encoded = model.encoding().encode(InputRow.dense(new double[] {77})).row();
    assertThat(model.encoding().decode(encoded)[0]).isCloseTo(77, within(1e-4));
  }

  @Test
  void dummyColumnsCountAsOneFactorAndFlagsDoNotTakeOver() throws IOException {
    Labelled table =
        planted(
            900,
            3,
            (group, rng) -> {
              double[] row = new double[8];
              row[0] = 8 * group + rng.normal();
              row[1] = rng.uniform() < 0.5 ? 1 : 0;
              row[2 + (int) (6 * rng.uniform())] = 1;
              return row;
            });
    Model model = reloaded(table.fit(BRIEF).model());
    assertThat(model.encoding().factors())
        .singleElement()
        .satisfies(factor -> assertThat(factor.columns()).containsExactly(2, 3, 4, 5, 6, 7));
    assertThat(table.ari(model)).isGreaterThan(0.98);
    // Two levels at once say nothing.
    assertThat(model.score(new double[] {16, 0, 1, 1, 0, 0, 0, 0}).cluster())
        .isEqualTo(model.score(new double[] {16, 0, 1, 0, 0, 0, 0, 0}).cluster());
  }

  @Test
  void aGroupAcrossMidnightIsOneClusterOnceTheHintIsTaken() throws IOException {
    Labelled hours =
        planted(900, 2, (group, rng) -> new double[] {(24 + 12 * group + rng.normal()) % 24});
    Table table = MemoryTable.of(List.of("pickup_hour"), hours.rows());
    assertThat(Fit.run(table, BRIEF, FitListener.SILENT).summary().warnings().toString())
        .contains("try --cyclic pickup_hour=24");
    Settings cyclic = BRIEF.with(EncodingSettings.CYCLIC, "pickup_hour=24");
    Model model = reloaded(Fit.run(table, cyclic, FitListener.SILENT).model());
    assertThat(hours.ari(model)).isEqualTo(1);
    assertThat(mass(model, 0, 24)).isCloseTo(1, within(0.1));
    assertThat(model.clusterSpread(0)[0]).isCloseTo(1, within(0.25));
    assertThatThrownBy(() -> hours.fit(cyclic)).hasMessageContaining("'pickup_hour'");
  }

  @Test
  void underCosineOnlyDirectionsCount() throws IOException {
    Rng seeds = new Rng(2);
    List<double[]> axes =
        IntStream.range(0, 3).mapToObj(k -> Shapes.NORMAL.draw(20, seeds)).toList();
    Labelled table =
        planted(
            600,
            3,
            (group, rng) ->
                Vectors.times(
                    Vectors.plus(axes.get(group), 0.5, Shapes.NORMAL.draw(20, rng)),
                    logNormal(0, rng)));
    assertThat(Prepared.of(table.table(), BRIEF).table().hints().toString())
        .contains("try --metric cosine");
    Model model = reloaded(table.fit(BRIEF.with(EncodingSettings.METRIC, "cosine")).model());
    assertThat(table.ari(model)).isEqualTo(1);
    assertThat(model.score(Vectors.times(axes.get(0), 1e200)).logDensity())
        .isCloseTo(model.score(axes.get(0)).logDensity(), within(1e-6));
    assertThat(model.tryScore(InputRow.dense(new double[20]))).isEmpty();
  }

  @Test
  void aRefitOnLikeRowsKeepsTheEarlierCut() {
    Labelled table =
        Labelled.blobs(1_800, new double[] {0, 0}, new double[] {7, 0}, new double[] {40, 0});
    Model coarse = table.reordered(Indices.all(900)).fit(BRIEF.with(Detail.CLUSTERS, 2)).model();
    Table rest = table.reordered(IntStream.range(900, 1_800).toArray()).table();
    FitSummary refit = Fit.run(rest, BRIEF, FitListener.SILENT, Continuity.from(coarse)).summary();
    assertThat(refit.clusters()).isEqualTo(2);
    assertThat(refit.changes().splits()).isEmpty();
  }
}
