package stickbreak.core.internal.latent.features.discrete;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.inference.mcmc.consensus.SharedRowMerge;
import stickbreak.core.internal.latent.api.MembershipFit;
import stickbreak.core.internal.latent.api.MembershipModel;
import stickbreak.core.internal.mixture.fit.MemoryFileStore;
import stickbreak.core.internal.runtime.checkpoint.Checkpoints;
import stickbreak.core.internal.runtime.data.InputRow;
import stickbreak.core.internal.runtime.engine.FileStore;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.math.Weights;
import stickbreak.core.internal.runtime.run.FitListener;
import stickbreak.core.internal.runtime.settings.Settings;

class ConsensusLearnerTest {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Simulation COUNTS = Simulation.binomial(1, 400, false);
  private static final Settings SHORT =
      Settings.defaults().with(Settings.BURN_IN, 5).with(Settings.ROUNDS, 20);
  private static final Settings FIFTY = SHORT.with(ConsensusLearner.TRIALS, 50);
  private static final Settings DOUBLE = SHORT.with(ConsensusLearner.FAMILY, "double");

  private static MembershipFit fit(Settings settings, double[]... rows) {
    return new ConsensusLearner().fit(Simulation.table(rows), settings, FitListener.SILENT, null);
  }

  private static double[] row(double... values) {
    return values;
  }

  private static String text(MembershipFit fit) {
    return JSON.valueToTree(fit.model().stored()).toString();
  }

  private static MembershipModel read(String stored) throws IOException {
    return new ConsensusLearner().read(JSON.readTree(stored), JSON);
  }

  @Test
  void anchorsCountOnceThoughEveryShardHasThem() {
    MembershipFit fit =
        COUNTS.fit(FIFTY.with(Settings.PARTITIONS, 3).with(SharedRowMerge.ANCHORS, 40));
    assertThat(IntStream.range(0, fit.model().parts()).mapToDouble(fit.model()::share).toArray())
        .containsExactly(row(0.75, 0.5, 0.3125, 0.125), within(0.005));
    assertThat(fit.exact()).isFalse();
  }

  @Test
  void totalsInColumnsEqualConstantTrials() {
    double[][] wide =
        Arrays.stream(COUNTS.rows())
            .map(
                row ->
                    DoubleStream.concat(Arrays.stream(row), DoubleStream.of(50, 50, 50, 50, 50))
                        .toArray())
            .toArray(double[][]::new);
    assertThat(fit(SHORT, wide).model().profile(0))
        .containsExactly(Arrays.copyOf(COUNTS.fit(FIFTY).model().profile(0), 10));
  }

  @Test
  void missingCellsAreLeftOut() {
    Rng rng = new Rng(3);
    double[][] holed =
        Arrays.stream(COUNTS.rows())
            .map(
                row ->
                    Arrays.stream(row)
                        .map(value -> rng.uniform() < 0.2 ? Double.NaN : value)
                        .toArray())
            .toArray(double[][]::new);
    Arrays.fill(holed[0], Double.NaN);
    MembershipModel model = fit(FIFTY.with(Settings.PARTITIONS, 2), holed).model();
    assertThat(COUNTS.error(model)).isLessThan(0.02);
    assertThat(model.memberships(InputRow.dense(holed[0]))).isNull();
  }

  @Test
  void tablesWithoutStructureGetNoFeatures() {
    assertThat(fit(DOUBLE, new double[50][4]).model().parts()).isZero();
    assertThat(fit(FIFTY, new double[50][4]).model().parts()).isZero();
    MembershipModel model = fit(DOUBLE.with(Settings.PARTITIONS, 5), row(1, 0, -1)).model();
    assertThat(model.memberships(InputRow.dense(row(0, 0, 0)))).hasSize(model.parts());
  }

  @Test
  void refusesWhatTheModelsCannotHaveMade() {
    assertRefused(SHORT, row(1, 2, 3), "give --trials");
    assertRefused(
        SHORT, row(3, 2), "3 successes in column 'c0' exceed the 2 trials of column 'c1'");
    assertRefused(FIFTY, row(1, 0.5), "column 'c1' holds 0.5");
    assertRefused(FIFTY, row(-1), "whole numbers");
    assertRefused(FIFTY, row(Double.NaN), "No row has a value");
    assertRefused(DOUBLE, row(0, 2), "only -1, 0 and 1");
    assertRefused(DOUBLE.with(ConsensusLearner.TRIALS, 2), row(0), "--trials is only for");
  }

  private static void assertRefused(Settings settings, double[] row, String words) {
    assertThatThrownBy(() -> fit(settings, row))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(words);
  }

  @Test
  void aResumedFitEqualsAnUnbrokenOne() {
    Settings settings = FIFTY.with(Settings.PARTITIONS, 3);
    FileStore fileStore = new MemoryFileStore(new ConcurrentHashMap<>());
    AtomicInteger clock = new AtomicInteger();
    AtomicInteger resumedAt = new AtomicInteger();
    FitListener listener =
        new FitListener() {
          @Override
          public void resumed(int rounds) {
            resumedAt.set(rounds);
          }

          @Override
          public void progress(String phase, long done, long total, int components) {
            clock.addAndGet(10);
          }
        };
    List<MembershipFit> fits =
        Stream.of(false, true)
            .map(
                resumes ->
                    new ConsensusLearner()
                        .fit(
                            Simulation.table(COUNTS.rows()),
                            settings,
                            listener,
                            new Checkpoints(fileStore, resumes, clock::get)))
            .toList();
    assertThat(resumedAt.get()).isGreaterThan(5);
    assertThat(text(fits.get(1))).isEqualTo(text(fits.get(0)));
    assertThat(fits.get(1).run()).isEqualTo(fits.get(0).run());
  }

  @Test
  void storedModelsKeepTheirMeaning() throws IOException {
    String counts =
        """
        {"family":"binomial","columns":1,"trials":1,"shared":[0.2],"effects":[[0.5]],"shares":[0.25]}\
        """;
    assertThat(JSON.writeValueAsString(read(counts).stored())).isEqualTo(counts);
    assertThat(read(counts).memberships(InputRow.dense(row(1))))
        .containsExactly(row(0.25 * 0.6 / (0.25 * 0.6 + 0.75 * 0.1)), within(1e-9));
    String signs =
        """
        {"family":"double","columns":1,"trials":0,"shared":[0,0,0.5,0.25,0.25],"effects":[[-1]],"shares":[0.5]}\
        """;
    double low = Math.E / (2 + Math.E);
    assertThat(read(signs).memberships(InputRow.dense(row(-1))))
        .containsExactly(row(low / (low + 1.0 / 3)), within(1e-9));
    assertThatThrownBy(() -> read(counts.replace("0.5", "1.5")))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void theSearchOverPatternsAgreesWithTheirFullSum() {
    int features = 10;
    int columns = 80;
    Rng rng = new Rng(5);
    Likelihood likelihood = new TrinaryLikelihood(columns);
    double[][] effects = new double[features][columns];
    for (double[] effect : effects) {
      Arrays.setAll(effect, column -> rng.below(6) == 0 ? 5 * rng.below(2) - 2.5 : 0);
    }
    Parameters parameters = new Parameters(likelihood.neutral(0).shared(), effects);
    PatternLikelihoods chances = new PatternLikelihoods(likelihood, parameters);
    RowPosterior posterior =
        new RowPosterior(
            likelihood, chances, DoubleStream.generate(() -> 0.5).limit(features).toArray());
    double gaps = 0;
    for (int row = 0; row < 100; row++) {
      int pattern = rng.below(1 << features);
      OutcomeCounts cells =
          likelihood.read(
              IntStream.range(0, columns)
                  .mapToDouble(
                      column -> Simulation.trinaryCell(-1, -1, effects, column, pattern, rng))
                  .toArray());
      double[] all =
          IntStream.range(0, 1 << features)
              .mapToDouble(each -> chances.logLikelihood(cells, each))
              .toArray();
      Weights.normaliseLogs(all, all.length);
      posterior.infer(cells);
      for (int k = 0; k < features; k++) {
        int feature = k;
        gaps +=
            Math.abs(
                posterior.marginals()[k]
                    - IntStream.range(0, all.length)
                        .filter(each -> Patterns.holds(each, feature))
                        .mapToDouble(each -> all[each])
                        .sum());
      }
    }
    assertThat(gaps / (100 * features)).isLessThan(0.01);
  }
}
