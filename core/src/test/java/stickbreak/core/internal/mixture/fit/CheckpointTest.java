package stickbreak.core.internal.mixture.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.mixture.family.Families;
import stickbreak.core.internal.mixture.model.ModelFile;
import stickbreak.core.internal.mixture.sampler.Samplers;
import stickbreak.core.internal.mixture.start.ChainInitialisation;
import stickbreak.core.internal.runtime.engine.Table;
import stickbreak.core.internal.runtime.run.FitListener;
import stickbreak.core.internal.runtime.settings.Settings;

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

  private final Restarts restarts = new Restarts();
  private final MemoryFileStore fileStore = restarts.fileStore;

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
    Settings settings = SETTINGS.with(Samplers.SAMPLER, sampler);
    for (int round : new int[] {3, 12, 19, 41}) {
      restarts.kill(TABLE.table(), settings, round);
    }

    assertThat(bits(restarts.finish(TABLE.table(), settings))).isEqualTo(bits(TABLE.fit(settings)));
    assertThat(restarts.resumedAfter).containsExactly(10, 15, 35);
    assertThat(fileStore.names()).as("the job, one state and its shards").hasSize(4);
  }

  @ParameterizedTest
  @ValueSource(strings = {"student-t", "logistic-normal"})
  void aNonConjugateFitEndsInTheSameBits(String family) throws IOException {
    Settings settings = SETTINGS.with(Families.FAMILY, family);
    restarts.kill(TABLE.table(), settings, 19);
    assertThat(bits(restarts.finish(TABLE.table(), settings))).isEqualTo(bits(TABLE.fit(settings)));
    assertThat(restarts.resumedAfter).containsExactly(15);
  }

  @Test
  void aDefaultFitOfWordsEndsInTheSameBits() throws IOException {
    Table table = Planted.sparseTable(Planted.documents(30, 300, 3, 10));
    FitResult undisturbed = Fit.run(table, Settings.defaults(), FitListener.SILENT);
    restarts.kill(table, Settings.defaults(), undisturbed.trace().size() - 1);

    assertThat(bits(restarts.finish(table, Settings.defaults()))).isEqualTo(bits(undisturbed));
    assertThat(restarts.resumedAfter).hasSize(1);
  }

  @Test
  void aStateThatIsCutShortIsPassedOver() throws IOException {
    restarts.kill(TABLE.table(), SETTINGS, 12);
    fileStore
        .files()
        .put("state-15.json.gz", Arrays.copyOf(fileStore.files().get("state-10.json.gz"), 200));

    assertThat(bits(restarts.finish(TABLE.table(), SETTINGS))).isEqualTo(bits(TABLE.fit(SETTINGS)));
    assertThat(restarts.resumedAfter).containsExactly(10);
  }

  @Test
  void aDamagedShardIsRefusedByName() {
    restarts.kill(TABLE.table(), SETTINGS, 12);
    fileStore
        .files()
        .forEach((name, bytes) -> bytes[20] ^= (byte) (name.startsWith("shard-1") ? 1 : 0));

    assertThatThrownBy(() -> restarts.finish(TABLE.table(), SETTINGS))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("shard-1-", "damaged");
  }

  @Test
  void otherRowsSettingsOrFormatsAreRefusedAndTheCheckpointKept() {
    restarts.kill(TABLE.table(), SETTINGS, 12);
    List<String> files = fileStore.names();
    Labelled swapped = TABLE.reordered(IntStream.range(0, 90).map(row -> row ^ 1).toArray());

    assertThatThrownBy(() -> restarts.finish(swapped.table(), SETTINGS))
        .hasMessageContaining("with other rows");
    assertThatThrownBy(() -> restarts.finish(TABLE.table(), SETTINGS.with(Settings.SEED, 2L)))
        .hasMessageContaining("with another --seed");
    fileStore
        .files()
        .put(
            "job.json",
            "{\"format\":\"stickbreak-checkpoint\",\"version\":3}"
                .getBytes(StandardCharsets.UTF_8));
    assertThatThrownBy(() -> restarts.finish(TABLE.table(), SETTINGS))
        .hasMessageContaining("newer format");
    assertThat(fileStore.names()).hasSameElementsAs(files);
  }

  /** With no cell missing, every second round sums the labels out. */
  @Test
  void aFitThatSplitsAndMergesInEveryRoundEndsInTheSameBits() throws IOException {
    Labelled complete = Planted.gaussians(90, 2, 2, 3);
    Settings settings = SETTINGS.with(ChainInitialisation.INIT, "one");
    restarts.kill(complete.table(), settings, 19);

    assertThat(bits(restarts.finish(complete.table(), settings)))
        .isEqualTo(bits(complete.fit(settings)));
    assertThat(restarts.resumedAfter).containsExactly(15);
  }

  /** The fixtures were written by the first release, and must never be written again. */
  @ParameterizedTest
  @ValueSource(strings = {"anchored", "consensus"})
  void formatOneStillResumes(String sampler) throws IOException {
    fileStore
        .files()
        .putAll(
            MemoryFileStore.copyOf(Path.of("src/test/resources/checkpoint-format-1", sampler))
                .files());
    FitResult result = restarts.finish(TABLE.table(), SETTINGS.with(Samplers.SAMPLER, sampler));

    assertThat(restarts.resumedAfter).containsExactly(25);
    assertThat(result.trace()).hasSize(2 * 55);
    assertThat(result.summary().logLikelihood())
        .isCloseTo(
            TABLE.fit(SETTINGS.with(Samplers.SAMPLER, sampler)).summary().logLikelihood(),
            within(5.0));
  }

  /** A resumed run learns its warps again, so this also holds their choice still. */
  @Test
  void formatTwoStillResumes() throws IOException {
    Table skewed = Planted.gaussians(200, 2, 2, 3).changed(0, Math::exp).table();
    fileStore
        .files()
        .putAll(MemoryFileStore.copyOf(Path.of("src/test/resources/checkpoint-format-2")).files());
    FitResult result = restarts.finish(skewed, SETTINGS);

    assertThat(restarts.resumedAfter).containsExactly(25);
    assertThat(result.model().encoding().scaling().columns().get(0).warp()).isNotNull();
    assertThat(result.summary().logLikelihood())
        .isCloseTo(
            Fit.run(skewed, SETTINGS, FitListener.SILENT).summary().logLikelihood(), within(5.0));
  }
}
