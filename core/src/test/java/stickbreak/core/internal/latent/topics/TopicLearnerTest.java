package stickbreak.core.internal.latent.topics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.latent.api.MembershipFit;
import stickbreak.core.internal.latent.api.MembershipModel;
import stickbreak.core.internal.mixture.fit.MemoryFileStore;
import stickbreak.core.internal.runtime.checkpoint.Checkpoints;
import stickbreak.core.internal.runtime.data.Chunk;
import stickbreak.core.internal.runtime.data.InputRow;
import stickbreak.core.internal.runtime.engine.MemoryTable;
import stickbreak.core.internal.runtime.engine.Table;
import stickbreak.core.internal.runtime.math.Weights;
import stickbreak.core.internal.runtime.run.FitListener;
import stickbreak.core.internal.runtime.settings.Settings;

class TopicLearnerTest {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final TopicLearner LEARNER = new TopicLearner();
  private static final Settings SHORT =
      Settings.defaults().with(Settings.BURN_IN, 10).with(Settings.ROUNDS, 15);
  private static final Table SMALL = PlantedTopics.sparse(3, 40, 60, 20, 1).table();

  private static MembershipFit fit(Table table, Settings settings) {
    return LEARNER.fit(table, settings, FitListener.SILENT, null);
  }

  private static Table dense(double[]... rows) {
    return MemoryTable.of(PlantedTopics.names(rows[0].length), rows);
  }

  private static String bits(MembershipFit fit) throws IOException {
    return JSON.writeValueAsString(
        List.of(fit.model().stored(), fit.findings(), fit.run().trace()));
  }

  @Test
  void recoversTenBars() {
    PlantedTopics bars = PlantedTopics.bars(1_000, 1);
    MembershipFit fit = fit(bars.table(), SHORT.with(Settings.PARTITIONS, 3));
    assertThat(bars.worstDistance(fit.model())).isLessThan(0.15);
    assertThat(PlantedTopics.weighty(fit.model())).isBetween(10L, 11L);
    assertThat(fit.findings().get("alpha")).isBetween(7.0, 14.0);
    assertThat(fit.findings().get("perplexity")).isBetween(20.0, 23.0);
    assertThat(fit.exact()).isTrue();

    double[] firstBar = new double[25];
    Arrays.fill(firstBar, 0, 5, 40);
    double[] shares = Objects.requireNonNull(fit.model().memberships(InputRow.dense(firstBar)));
    int topic = Weights.largest(shares);
    assertThat(shares[topic]).isGreaterThan(0.9);
    assertThat(Arrays.stream(shares).sum()).isCloseTo(1, Offset.offset(1e-9));
    assertThat(Arrays.stream(fit.model().profile(topic), 0, 5).sum()).isGreaterThan(0.85);
  }

  @Test
  void recoversFiftySparseTopics() {
    PlantedTopics planted = PlantedTopics.sparse(50, 5_000, 1_000, 120, 1);
    MembershipModel model = fit(planted.table(), SHORT).model();
    // Two planted topics are about 0.97 apart, and each has only some 2,300 tokens to show.
    assertThat(planted.worstDistance(model)).isLessThan(0.4);
    assertThat(PlantedTopics.weighty(model)).isBetween(50L, 55L);
  }

  @ParameterizedTest
  @ValueSource(strings = {"hybrid", "slice"})
  void resumesToTheSameBits(String sampler) throws IOException {
    Settings settings = SHORT.with(TopicLearner.SAMPLER, sampler).with(Settings.PARTITIONS, 3);
    MemoryFileStore fileStore = new MemoryFileStore(new ConcurrentHashMap<>());
    AtomicLong seconds = new AtomicLong();
    List<Integer> resumed = new ArrayList<>();
    FitListener listener =
        new FitListener() {
          @Override
          public void progress(String phase, long done, long total, int components) {
            seconds.addAndGet(100);
            if (phase.equals("sample") && done == 23 && resumed.isEmpty()) {
              throw new IllegalStateException("killed");
            }
          }

          @Override
          public void resumed(int rounds) {
            resumed.add(rounds);
          }
        };
    assertThatThrownBy(
            () ->
                LEARNER.fit(
                    SMALL, settings, listener, new Checkpoints(fileStore, true, seconds::get)))
        .hasMessage("killed");
    MembershipFit second =
        LEARNER.fit(SMALL, settings, listener, new Checkpoints(fileStore, true, seconds::get));
    assertThat(resumed).containsExactly(20);
    assertThat(bits(second)).isEqualTo(bits(fit(SMALL, settings)));
  }

  @Test
  void aDamagedShardStopsOneRunAndNotTheNext() throws IOException {
    MemoryFileStore fileStore = new MemoryFileStore(new ConcurrentHashMap<>());
    AtomicLong seconds = new AtomicLong();
    Checkpoints checkpoints =
        new Checkpoints(fileStore, true, () -> (double) seconds.addAndGet(100));
    MembershipFit whole = LEARNER.fit(SMALL, SHORT, FitListener.SILENT, checkpoints);
    fileStore
        .files()
        .forEach((name, bytes) -> bytes[20] ^= (byte) (name.startsWith("shard-") ? 1 : 0));

    assertThatThrownBy(() -> LEARNER.fit(SMALL, SHORT, FitListener.SILENT, checkpoints))
        .hasMessageContaining("damaged");
    assertThat(bits(LEARNER.fit(SMALL, SHORT, FitListener.SILENT, checkpoints)))
        .isEqualTo(bits(whole));
  }

  @Test
  void denseRowsInOtherChunksGiveTheSameBits() throws IOException {
    Chunk sparse = ((MemoryTable) SMALL).chunks().get(0);
    List<Chunk> chunks =
        IntStream.range(0, sparse.size())
            .mapToObj(
                row ->
                    new Chunk(
                        row,
                        40,
                        Arrays.stream(sparse.row(row).toDense())
                            .map(count -> count == 0 && row % 2 == 0 ? Double.NaN : count)
                            .toArray()))
            .toList();
    Settings settings = SHORT.with(Settings.PARTITIONS, 2).with(TopicLearner.HOLDOUT, 0.3);
    assertThat(bits(fit(new MemoryTable(SMALL.columnNames(), chunks), settings)))
        .isEqualTo(bits(fit(SMALL, settings)));
  }

  @Test
  void readsItsModelBackAndRefusesADamagedOne() throws IOException {
    MembershipModel model = fit(SMALL, SHORT).model();
    ObjectNode stored = (ObjectNode) JSON.readTree(JSON.writeValueAsString(model.stored()));
    InputRow row = ((MemoryTable) SMALL).chunks().get(0).row(0);
    assertThat(LEARNER.read(stored, JSON).memberships(row)).isEqualTo(model.memberships(row));
    assertThatThrownBy(() -> LEARNER.read(stored.put("columns", 2), JSON))
        .hasMessageContaining("vocabulary");
  }

  @Test
  void keepsFixedConcentrationsAndCanHoldNothingOut() {
    Settings settings =
        SHORT
            .with(TopicLearner.ALPHA, 0.001)
            .with(TopicLearner.GAMMA, 0.001)
            .with(TopicLearner.HOLDOUT, 0.0)
            .with(Settings.PARTITIONS, 2);
    for (String sampler : List.of("hybrid", "slice")) {
      MembershipFit fit = fit(SMALL, settings.with(TopicLearner.SAMPLER, sampler));
      assertThat(fit.findings()).isEqualTo(Map.of("alpha", 0.001, "gamma", 0.001));
      assertThat(fit.run().trace())
          .allMatch(
              point -> point.concentration() == 0.001 && Double.isFinite(point.logPosterior()));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"hybrid", "slice"})
  void fitsOneWordAmongEmptyRowsAndShards(String sampler) {
    MembershipModel model =
        fit(
                dense(new double[] {0, 1}, new double[] {0, Double.NaN}),
                SHORT.with(TopicLearner.SAMPLER, sampler).with(Settings.PARTITIONS, 4))
            .model();
    assertThat(model.profile(0)).containsExactly(0, 1);
    assertThat(model.memberships(InputRow.dense(new double[] {0, 2}))).hasSize(model.parts());
    assertThat(model.memberships(InputRow.dense(new double[] {3, 0}))).isNull();
  }

  @Test
  void whatCannotBeToldApartIsOneTopic() {
    double[][] singleWords =
        IntStream.range(0, 600)
            .mapToObj(
                row -> IntStream.range(0, 5).mapToDouble(word -> word == row % 5 ? 1 : 0).toArray())
            .toArray(double[][]::new);
    for (Table table : List.of(dense(singleWords), dense(new double[] {2, 1, 1, 1, 1, 1, 1}))) {
      MembershipFit fit = fit(table, Settings.defaults());
      assertThat(fit.model().parts()).isOne();
      assertThat(fit.warnings())
          .anyMatch(warning -> warning.toString().contains("several documents"));
    }
  }

  @Test
  void refusesWhatAreNotCounts() {
    for (double count : new double[] {-1, 0.5}) {
      assertThatThrownBy(() -> fit(dense(new double[] {1, 1}, new double[] {1, count}), SHORT))
          .isInstanceOf(BadInputException.class)
          .hasMessageContainingAll("Row 1", "whole counts");
    }
    assertThatThrownBy(() -> fit(dense(new double[] {1e12}), SHORT))
        .hasMessageContaining("split it");
    assertThatThrownBy(() -> fit(dense(new double[] {0, 0}), SHORT))
        .hasMessageContaining("No document holds a word");
  }
}
