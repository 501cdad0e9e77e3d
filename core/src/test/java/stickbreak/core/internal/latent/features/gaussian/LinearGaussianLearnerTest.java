package stickbreak.core.internal.latent.features.gaussian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.latent.api.MembershipFit;
import stickbreak.core.internal.latent.api.MembershipModel;
import stickbreak.core.internal.mixture.fit.MemoryFileStore;
import stickbreak.core.internal.runtime.checkpoint.Checkpoints;
import stickbreak.core.internal.runtime.data.InputRow;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.math.Vectors;
import stickbreak.core.internal.runtime.run.FitListener;
import stickbreak.core.internal.runtime.settings.Settings;

class LinearGaussianLearnerTest {
  private static final LinearGaussianLearner LEARNER = new LinearGaussianLearner();
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Settings SHORT =
      Settings.defaults().with(Settings.BURN_IN, 10).with(Settings.ROUNDS, 40);

  /** Two overlapping features on columns 0 and 2. Column 1 was constant. */
  private static final String STORED =
      """
      {"family": "gaussian",
       "units": {"width": 3, "used": [0, 2], "centres": [10, 0], "scales": [2, 1]},
       "features": {"offset": [0, 0], "effects": [[1, 0], [1, 1]], "noise": [0.5, 0.25], "shares": [0.5, 0.2]}}
      """;

  private static PlantedFeatures bars(int rows, long seed) {
    return PlantedFeatures.of(PlantedFeatures.bars(), k -> 0.5, rows, 0.5, seed);
  }

  private static MembershipFit fit(double[]... rows) {
    return LEARNER.fit(PlantedFeatures.table(rows), SHORT, FitListener.SILENT, null);
  }

  @Test
  void findsTheCambridgeBarsInNineOfTenSeeds() {
    long exact =
        LongStream.range(0, 10)
            .filter(
                seed -> {
                  PlantedFeatures bars = bars(1_000, seed);
                  return bars.isExactly(bars.fit(SHORT.with(Settings.SEED, seed)).model());
                })
            .count();
    assertThat(exact).isGreaterThanOrEqualTo(9);
  }

  @Test
  void tellsWhichRowsHoldWhichBarsThroughMissingCells() {
    PlantedFeatures bars = bars(1_000, 1);
    Rng rng = new Rng(1);
    for (double[] row : bars.rows()) {
      Arrays.setAll(row, column -> rng.uniform() < 0.2 ? Double.NaN : row[column]);
    }
    MembershipFit fit = bars.fit(SHORT.with(Settings.PARTITIONS, 3));
    assertThat(bars.isExactly(fit.model())).isTrue();
    assertThat(fit.findings().get("noise_deviation")).isCloseTo(0.5, within(0.02));
    int wrong = 0;
    for (int row = 0; row < 1_000; row++) {
      double[] held =
          Objects.requireNonNull(fit.model().memberships(InputRow.dense(bars.rows()[row])));
      for (int k = 0; k < 4; k++) {
        wrong += (held[bars.match(fit.model(), k)] > 0.5) == bars.held()[row][k] ? 0 : 1;
      }
    }
    assertThat(wrong / 4_000.0).isLessThan(0.03);
  }

  @Test
  void answersInTheUnitsOfShiftedAndScaledColumns() {
    PlantedFeatures bars = bars(500, 2);
    for (int column = 0; column < 36; column++) {
      double unit = Math.pow(10, column % 7 - 3);
      for (double[] row : bars.rows()) {
        row[column] = (row[column] - 100) * unit;
      }
      for (double[] effects : bars.effects()) {
        effects[column] *= unit;
      }
    }
    MembershipModel model = bars.fit(SHORT).model();
    assertThat(model.parts()).isEqualTo(4);
    for (int part = 0; part < 4; part++) {
      double[] profile = model.profile(part);
      assertThat(
              Arrays.stream(bars.effects())
                  .filter(
                      truth ->
                          IntStream.range(0, 36)
                              .allMatch(
                                  column ->
                                      Math.abs(profile[column] - truth[column])
                                          < 0.25 * Math.pow(10, column % 7 - 3))))
          .hasSize(1);
    }
  }

  @Test
  void keepsCommonFeaturesWhenTheOffsetIsZero() {
    PlantedFeatures planted =
        PlantedFeatures.of(PlantedFeatures.drawn(3, 20, Rng::normal), k -> 0.8, 500, 0.5, 1);
    assertThat(planted.isExactly(planted.fit(SHORT).model())).isTrue();
  }

  @Test
  void findsTenOverlappingFeatures() {
    PlantedFeatures planted =
        PlantedFeatures.of(
            PlantedFeatures.drawn(10, 100, rng -> rng.uniform() < 0.3 ? 1 : 0),
            k -> 0.5 / (1 + k),
            600,
            0.5,
            1);
    assertThat(planted.isExactly(planted.fit(SHORT.with(Settings.PARTITIONS, 2)).model())).isTrue();
  }

  @Test
  void findsNoneInNoise() {
    for (int columns : new int[] {1, 5, 50}) {
      assertThat(
              PlantedFeatures.of(new double[1][columns], k -> 0, 500, 1, columns)
                  .fit(SHORT)
                  .model()
                  .parts())
          .isZero();
    }
  }

  @Test
  void takesDegenerateTables() {
    double missing = Double.NaN;
    MembershipFit one = fit(new double[] {1, 2});
    assertThat(one.model().parts()).isZero();
    assertThat(one.warnings()).singleElement().asString().contains("x0, x1");
    MembershipModel sparse =
        fit(
                new double[] {1e300, missing},
                new double[] {missing, missing},
                new double[] {-1e300, missing})
            .model();
    assertThat(sparse.memberships(InputRow.dense(new double[] {0, missing}))).isEmpty();
    assertThat(sparse.memberships(InputRow.dense(new double[] {missing, missing}))).isNull();
    assertThat(bars(5, 1).fit(SHORT.with(Settings.PARTITIONS, 20)).run().trace())
        .allMatch(point -> Double.isFinite(point.logPosterior()));
    assertThatThrownBy(() -> fit(new double[] {missing}))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("No sampled row");
  }

  @Test
  void holdsAGivenMassAndWarnsAtTheLimitOfFeatures() {
    MembershipFit fit =
        PlantedFeatures.of(new double[1][1], k -> 0, 30, 1, 1)
            .fit(SHORT.with(LinearGaussianLearner.MASS, 60.0));
    assertThat(fit.run().trace())
        .allMatch(point -> point.concentration() == 60 && point.components() <= 64);
    assertThat(fit.warnings()).singleElement().asString().contains("limit of 64");
  }

  @Test
  void resumesToTheSameBits() throws IOException {
    PlantedFeatures bars = bars(200, 3);
    bars.rows()[7][3] = Double.NaN;
    Settings settings = SHORT.with(Settings.PARTITIONS, 3);
    MemoryFileStore fileStore = new MemoryFileStore(new ConcurrentHashMap<>());
    double[] clock = {0};
    FitListener ticking =
        new FitListener() {
          @Override
          public void progress(String phase, long done, long total, int components) {
            clock[0] += 10;
          }
        };
    MembershipFit whole =
        LEARNER.fit(
            bars.table(), settings, ticking, new Checkpoints(fileStore, false, () -> clock[0]));
    List<Integer> resumedAt = new ArrayList<>();
    FitListener listener =
        new FitListener() {
          @Override
          public void resumed(int rounds) {
            resumedAt.add(rounds);
          }
        };
    MembershipFit resumed =
        LEARNER.fit(bars.table(), settings, listener, new Checkpoints(fileStore, true, () -> 0));
    assertThat(resumedAt).containsExactly(40);
    assertThat(resumed.run()).isEqualTo(whole.run());
    String stored = JSON.writeValueAsString(whole.model().stored());
    assertThat(JSON.writeValueAsString(resumed.model().stored())).isEqualTo(stored);
    InputRow row = InputRow.dense(bars.rows()[7]);
    assertThat(LEARNER.read(JSON.readTree(stored), JSON).memberships(row))
        .isEqualTo(whole.model().memberships(row));
  }

  @Test
  void scoresAStoredModelByBayesRule() throws IOException {
    MembershipModel model = LEARNER.read(JSON.readTree(STORED), JSON);
    assertThat(model.profile(1)).containsExactly(2, 0, 1);
    double[] weights = new double[4];
    for (int mask = 0; mask < 4; mask++) {
      int second = mask >> 1;
      weights[mask] =
          (second == 1 ? 0.2 : 0.8)
              * Math.exp(-Math.pow(1.25 - (mask & 1) - second, 2) - 2 * Math.pow(0.7 - second, 2));
    }
    double total = Vectors.sum(weights);
    assertThat(model.memberships(InputRow.dense(new double[] {12.5, 7, 0.7})))
        .containsExactly(
            new double[] {(weights[1] + weights[3]) / total, (weights[2] + weights[3]) / total},
            within(1e-9));
  }

  @Test
  void refusesAStoredModelThatIsInconsistent() throws IOException {
    JsonNode stored = JSON.readTree(STORED.replace("[0.5, 0.25]", "[0.5]"));
    assertThatThrownBy(() -> LEARNER.read(stored, JSON))
        .isInstanceOf(IllegalArgumentException.class);
  }
}
