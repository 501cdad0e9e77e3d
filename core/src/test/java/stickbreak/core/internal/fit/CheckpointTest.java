package stickbreak.core.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.checkpoint.Checkpoints;
import stickbreak.core.internal.engine.Table;
import stickbreak.core.internal.model.ModelFile;
import stickbreak.core.internal.settings.Settings;

@Execution(ExecutionMode.CONCURRENT)
class CheckpointTest {
  /**
   * Overlapping, so that labels keep changing, and with missing cells. The fixture is of these
   * rows.
   */
  private static final Labelled TABLE =
      Planted.of(
          90,
          2,
          2,
          (group, column, rng) ->
              rng.below(12) == 0 ? Double.NaN : 1.2 * group + rng.uniform() + rng.uniform());

  private static final Settings SETTINGS =
      Settings.defaults()
          .with(Settings.PARTITIONS, 2)
          .with(Settings.CHAINS, 2)
          .with(Settings.BURN_IN, 15)
          .with(Settings.ROUNDS, 40);

  private final MemoryShelf shelf = new MemoryShelf();
  private final List<Integer> resumedAfter = new ArrayList<>();

  private static final class Killed extends RuntimeException {}

  /** The clock stands still during a checkpoint, and makes one due after every batch. */
  private FitResult fit(Table table, Settings settings, int killedAt) {
    AtomicLong seconds = new AtomicLong();
    FitListener listener =
        new FitListener() {
          @Override
          public void progress(String phase, long done, long total, int components) {
            seconds.addAndGet(10);
            if (phase.equals("sample") && done == killedAt) {
              throw new Killed();
            }
          }

          @Override
          public void resumed(int rounds) {
            resumedAfter.add(rounds);
          }
        };
    return Fit.run(
        table,
        settings,
        listener,
        new Continuity(null, new Checkpoints(shelf, true, seconds::get)));
  }

  private void kill(Table table, Settings settings, int round) {
    assertThatThrownBy(() -> fit(table, settings, round)).isInstanceOf(Killed.class);
  }

  private static List<Object> bits(FitResult result) throws IOException {
    ByteArrayOutputStream model = new ByteArrayOutputStream();
    ModelFile.write(result.model(), model);
    return List.of(
        Arrays.toString(model.toByteArray()),
        result.trace(),
        result.summary().toJson().without("seconds"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"anchored", "slice", "hybrid", "consensus"})
  void aFitKilledAgainAndAgainEndsInTheSameBits(String sampler) throws IOException {
    Settings settings = SETTINGS.with(Settings.SAMPLER, sampler);
    for (int round : new int[] {3, 12, 19, 41}) {
      kill(TABLE.table(), settings, round);
    }

    assertThat(bits(fit(TABLE.table(), settings, -1))).isEqualTo(bits(TABLE.fit(settings)));
    assertThat(resumedAfter).containsExactly(10, 15, 35);
    assertThat(shelf.names()).as("the job, one state and its shards").hasSize(4);
  }

  @ParameterizedTest
  @ValueSource(strings = {"student-t", "logistic-normal"})
  void aNonConjugateFitEndsInTheSameBits(String family) throws IOException {
    Settings settings = SETTINGS.with(Settings.FAMILY, family);
    kill(TABLE.table(), settings, 19);
    assertThat(bits(fit(TABLE.table(), settings, -1))).isEqualTo(bits(TABLE.fit(settings)));
    assertThat(resumedAfter).containsExactly(15);
  }

  @Test
  void aDefaultFitOfWordsEndsInTheSameBits() throws IOException {
    Table table = Planted.sparseTable(Planted.documents(30, 300, 3, 10));
    FitResult undisturbed = Fit.run(table, Settings.defaults(), FitListener.SILENT);
    kill(table, Settings.defaults(), undisturbed.trace().size() - 1);

    assertThat(bits(fit(table, Settings.defaults(), -1))).isEqualTo(bits(undisturbed));
    assertThat(resumedAfter).hasSize(1);
  }

  @Test
  void aStateThatIsCutShortIsPassedOver() throws IOException {
    kill(TABLE.table(), SETTINGS, 12);
    shelf
        .files()
        .put("state-15.json.gz", Arrays.copyOf(shelf.files().get("state-10.json.gz"), 200));

    assertThat(bits(fit(TABLE.table(), SETTINGS, -1))).isEqualTo(bits(TABLE.fit(SETTINGS)));
    assertThat(resumedAfter).containsExactly(10);
  }

  @Test
  void aDamagedShardIsRefusedByName() {
    kill(TABLE.table(), SETTINGS, 12);
    shelf
        .files()
        .forEach((name, bytes) -> bytes[20] ^= (byte) (name.startsWith("shard-1") ? 1 : 0));

    assertThatThrownBy(() -> fit(TABLE.table(), SETTINGS, -1))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("shard-1-", "damaged");
  }

  @Test
  void otherRowsSettingsOrFormatsAreRefusedAndTheCheckpointKept() {
    kill(TABLE.table(), SETTINGS, 12);
    List<String> files = shelf.names();
    Labelled swapped = TABLE.reordered(IntStream.range(0, 90).map(row -> row ^ 1).toArray());

    assertThatThrownBy(() -> fit(swapped.table(), SETTINGS, -1))
        .hasMessageContaining("with other rows");
    assertThatThrownBy(() -> fit(TABLE.table(), SETTINGS.with(Settings.SEED, 2L), -1))
        .hasMessageContaining("with another --seed");
    shelf
        .files()
        .put(
            "job.json",
            "{\"format\":\"stickbreak-checkpoint\",\"version\":2}"
                .getBytes(StandardCharsets.UTF_8));
    assertThatThrownBy(() -> fit(TABLE.table(), SETTINGS, -1)).hasMessageContaining("newer format");
    assertThat(shelf.names()).hasSameElementsAs(files);
  }

  /** With no cell missing, every second round sums the labels out. */
  @Test
  void aFitThatSplitsAndMergesInEveryRoundEndsInTheSameBits() throws IOException {
    Labelled complete = Planted.gaussians(90, 2, 2, 3);
    Settings settings = SETTINGS.with(Settings.INIT, "one");
    kill(complete.table(), settings, 19);

    assertThat(bits(fit(complete.table(), settings, -1))).isEqualTo(bits(complete.fit(settings)));
    assertThat(resumedAfter).containsExactly(15);
  }

  /** The fixtures were written by the first release, and must never be written again. */
  @ParameterizedTest
  @ValueSource(strings = {"anchored", "consensus"})
  void formatOneStillResumes(String sampler) throws IOException {
    shelf
        .files()
        .putAll(
            MemoryShelf.copyOf(Path.of("src/test/resources/checkpoint-format-1", sampler)).files());
    FitResult result = fit(TABLE.table(), SETTINGS.with(Settings.SAMPLER, sampler), -1);

    assertThat(resumedAfter).containsExactly(25);
    assertThat(result.trace()).hasSize(2 * 55);
    assertThat(result.summary().logLikelihood())
        .isCloseTo(
            TABLE.fit(SETTINGS.with(Settings.SAMPLER, sampler)).summary().logLikelihood(),
            within(5.0));
  }
}
