package stickbreak.core.internal.mixture.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.mixture.family.Families;
import stickbreak.core.internal.mixture.fit.Fit;
import stickbreak.core.internal.mixture.model.ClusterIds;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.runtime.data.InputRow;
import stickbreak.core.internal.runtime.engine.MemoryTable;
import stickbreak.core.internal.runtime.engine.Table;
import stickbreak.core.internal.runtime.json.StoredJson;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.run.FitListener;
import stickbreak.core.internal.runtime.settings.Settings;

class StreamLearnerTest {
  private static final Settings DEFAULTS = Settings.defaults();
  private static final double[] THREE = {1, 1, 1};
  private final Rng rng = new Rng(1);

  private static double[][] corners() {
    return new double[][] {{0, 0}, {10, 0}, {0, 10}, {10, 10}};
  }

  private static Model modelOf(StreamLearner learner) {
    return Objects.requireNonNull(learner.model());
  }

  private static byte[] bytes(StreamLearner learner) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    learner.write(out);
    return out.toByteArray();
  }

  private static StreamLearner read(byte[] bytes, Settings settings) throws IOException {
    return StreamLearner.read(StoredJson.read(new ByteArrayInputStream(bytes), "state"), settings);
  }

  @Test
  void followsTwentyDriftingGaussiansFarFromTheStart() throws IOException {
    double[][] centres = Streams.centres(20, 2, 20, rng);
    double[][] speeds = Streams.centres(20, 2, 0.03, rng);
    double[] weights = new double[20];
    Arrays.fill(weights, 1);
    StreamLearner learner = StreamLearner.fresh(DEFAULTS);
    double ari = 0;
    int early = 0;
    for (int batch = 0; batch <= 400; batch++) {
      Streams.Labelled rows = Streams.draw(Streams.gaussians(centres), weights, 1_000, rng);
      ari += batch == 0 ? 0 : rows.ari(modelOf(learner)) / 400;
      learner.learn(rows.table());
      early = batch == 50 ? bytes(learner).length : early;
      for (int k = 0; k < 20; k++) {
        centres[k][0] += 0.4 + speeds[k][0];
        centres[k][1] += speeds[k][1];
      }
    }
    assertThat(ari).isGreaterThan(0.93);
    assertThat(bytes(learner).length).isLessThan(2 * early);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 10})
  void reportsASmallNewClusterAndItsDeathAndNothingElse(int columns) {
    double[][] centres = new double[4][columns];
    centres[1][0] = 4;
    centres[2][1] = 10;
    centres[3][1] = -7;
    Streams.Source source = Streams.gaussians(centres);
    double[] before = {60, 30, 8};
    StreamLearner learner = StreamLearner.fresh(DEFAULTS);
    assertThat(Streams.feed(learner, source, before, 200, 1_000, rng)).isEmpty();
    assertThat(Streams.feed(learner, source, new double[] {60, 30, 8, 2}, 3, 10_000, rng))
        .extracting(StreamEvent::event, StreamEvent::cluster)
        .containsExactly(tuple("birth", 3));
    assertThat(modelOf(learner).score(centres[3]).cluster()).isEqualTo(3);
    assertThat(Streams.feed(learner, source, before, 30, 1_000, rng))
        .extracting(StreamEvent::event, StreamEvent::cluster)
        .containsExactly(tuple("death", 3));
    assertThat(Streams.feed(learner, source, new double[] {60, 30, 8, 5}, 2, 1_000, rng))
        .extracting(StreamEvent::cluster)
        .containsExactly(4);
  }

  @Test
  void seesATopicOfWordsThatTheFirstRowsLacked() {
    StreamLearner learner = StreamLearner.fresh(DEFAULTS.with(StreamLearner.FAMILY, "multinomial"));
    assertThat(Streams.feed(learner, Streams.words(4), THREE, 40, 500, rng)).isEmpty();
    assertThat(Streams.feed(learner, Streams.words(4), new double[] {33, 33, 32, 2}, 3, 2_000, rng))
        .extracting(StreamEvent::event)
        .containsExactly("birth");
    assertThat(
            Streams.draw(Streams.words(4), new double[] {1, 1, 1, 1}, 500, rng)
                .ari(modelOf(learner)))
        .isGreaterThan(0.99);
    assertThat(learner.check().whyBad(InputRow.sparse(180, new int[] {3}, new double[] {-1})))
        .contains("'x3'", "count");
  }

  @Test
  void clustersMergeAsTheyMeetAndSplitAsTheyPart() {
    double[][] centres = corners();
    StreamLearner learner = StreamLearner.fresh(DEFAULTS);
    List<StreamEvent> events = new ArrayList<>();
    for (int batch = 0; batch < 240; batch++) {
      centres[1][0] = Math.max(0, Math.abs(batch - 120) - 20) / 10.0;
      events.addAll(
          Streams.feed(learner, Streams.gaussians(centres), new double[] {3, 2, 1}, 1, 1_000, rng));
    }
    assertThat(events)
        .extracting(StreamEvent::event, StreamEvent::cluster, StreamEvent::related)
        .startsWith(tuple("merge", 0, List.of(1)), tuple("split", 3, List.of(0)));
    // A cluster that has just left another may merge and split once more.
    assertThat(events).hasSizeLessThanOrEqualTo(4);
    assertThat(Streams.draw(Streams.gaussians(centres), THREE, 500, rng).ari(modelOf(learner)))
        .isGreaterThan(0.99);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 50})
  void clustersThatMeetMergeThoughNextToNothingIsRemembered(double halfLife) {
    double[][] centres = corners();
    StreamLearner learner = StreamLearner.fresh(DEFAULTS.with(StreamLearner.HALF_LIFE, halfLife));
    Streams.feed(learner, Streams.gaussians(centres), THREE, 1, 600, rng);
    assertThat(modelOf(learner).clusters()).isEqualTo(3);
    List<StreamEvent> events = new ArrayList<>();
    for (int batch = 0; batch < 70; batch++) {
      centres[1][0] = Math.max(0, 10 - batch / 4.0);
      events.addAll(Streams.feed(learner, Streams.gaussians(centres), THREE, 1, 600, rng));
    }
    assertThat(events).extracting(StreamEvent::event).contains("merge");
    assertThat(modelOf(learner).clusters()).isEqualTo(2);
  }

  @Test
  void aRowCountsHalfAfterTheStatedHalfLife() {
    StreamLearner learner = StreamLearner.fresh(DEFAULTS.with(StreamLearner.HALF_LIFE, 2_000.0));
    Streams.Source source = Streams.gaussians(corners());
    Streams.feed(learner, source, new double[] {1, 1}, 1, 1_000, rng);
    int id = modelOf(learner).score(corners()[1]).cluster();
    double before = size(modelOf(learner), id);
    Streams.feed(learner, source, new double[] {1}, 40, 50, rng);
    assertThat(size(modelOf(learner), id)).isCloseTo(before / 2, within(2.0));
  }

  private static double size(Model model, int id) {
    return (double)
        IntStream.range(0, model.clusters())
            .filter(place -> model.clusterId(place) == id)
            .mapToLong(model::clusterSize)
            .sum();
  }

  @Test
  void learnsFromEveryRowOfALargeBatchWithMissingCells() {
    Streams.Source whole = Streams.gaussians(corners());
    Streams.Source holed =
        (cluster, random) -> {
          double[] row = whole.row(cluster, random);
          row[0] = random.uniform() < 0.1 ? Double.NaN : row[0];
          return row;
        };
    StreamLearner learner = StreamLearner.fresh(DEFAULTS.with(StreamLearner.HALF_LIFE, 1e12));
    Streams.feed(learner, holed, THREE, 1, 1_000, rng);
    assertThat(Streams.feed(learner, holed, THREE, 1, 60_000, rng)).isEmpty();
    Model model = modelOf(learner);
    assertThat(Arrays.stream(model.sizes()).sum()).isBetween(60_900L, 61_003L);
    assertThat(IntStream.range(0, 3).mapToDouble(place -> model.clusterSpread(place)[0]).boxed())
        .allMatch(spread -> Math.abs(spread - 1) < 0.05);
    assertThat(learner.check().whyBad(InputRow.dense(new double[] {Double.NaN, 1}))).isNull();
    assertThat(learner.check().whyBad(InputRow.dense(new double[] {Double.NaN, Double.NaN})))
        .contains("no value");
  }

  @Test
  void keepsTheIdsOfABatchModelAndRefusesAnotherFamily() {
    Streams.Source source = Streams.gaussians(corners());
    Table table = Streams.draw(source, THREE, 300, rng).table();
    Settings quick = DEFAULTS.with(Settings.ROUNDS, 10);
    Model start =
        Fit.run(table, quick, FitListener.SILENT)
            .model()
            .withIds(new ClusterIds(new int[] {7, 2, 5}, 9));
    StreamLearner learner = StreamLearner.from(start, DEFAULTS);
    assertThat(Streams.feed(learner, source, new double[] {1, 2, 3, 1}, 3, 1_000, rng))
        .extracting(StreamEvent::cluster)
        .containsExactly(9);
    for (double[] centre : Arrays.copyOf(corners(), 3)) {
      assertThat(modelOf(learner).score(centre).cluster()).isEqualTo(start.score(centre).cluster());
    }
    Model diagonal =
        Fit.run(table, quick.with(Families.FAMILY, "diagonal"), FitListener.SILENT).model();
    assertThatThrownBy(() -> StreamLearner.from(diagonal, DEFAULTS))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("gaussian or multinomial");
  }

  @ParameterizedTest
  @ValueSource(strings = {"gaussian", "multinomial"})
  void goesOnFromItsFileInTheSameBits(String family) throws IOException {
    Settings settings = DEFAULTS.with(StreamLearner.FAMILY, family);
    Streams.Source source =
        family.equals("gaussian") ? Streams.gaussians(corners()) : Streams.words(4);
    StreamLearner steady = StreamLearner.fresh(settings);
    StreamLearner restarted = StreamLearner.fresh(settings);
    for (int batch = 0; batch < 20; batch++) {
      Table table =
          batch == 5
              ? new MemoryTable(List.of(), List.of())
              : Streams.draw(source, new double[] {1, 1, 1, batch > 8 ? 0.1 : 0}, 130, rng).table();
      restarted = read(bytes(restarted), settings);
      assertThat(restarted.learn(table)).isEqualTo(steady.learn(table));
    }
    byte[] saved = bytes(steady);
    assertThat(bytes(restarted)).isEqualTo(saved);
    assertThat(restarted.rows()).isEqualTo(19 * 130);
    assertThat(modelOf(restarted).clusters()).isEqualTo(4);
    assertThatThrownBy(() -> read(saved, settings.with(StreamLearner.HALF_LIFE, 10.0)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("--half-life");
  }
}
