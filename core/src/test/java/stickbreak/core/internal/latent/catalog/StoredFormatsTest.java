package stickbreak.core.internal.latent.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stickbreak.core.internal.latent.api.Learner;
import stickbreak.core.internal.latent.text.Tokeniser;
import stickbreak.core.internal.mixture.fit.MemoryFileStore;
import stickbreak.core.internal.mixture.model.ModelFile;
import stickbreak.core.internal.runtime.checkpoint.Checkpoints;
import stickbreak.core.internal.runtime.data.InputRow;
import stickbreak.core.internal.runtime.engine.MemoryTable;
import stickbreak.core.internal.runtime.json.StoredJson;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.math.Weights;
import stickbreak.core.internal.runtime.run.FitListener;
import stickbreak.core.internal.runtime.settings.Setting;
import stickbreak.core.internal.runtime.settings.Settings;

/** Each fixture was written when its format was new, and must never be written again. */
class StoredFormatsTest {
  static final Path FIXTURES = Path.of("src/test/resources/memberships-format-1");
  private static final List<String> COLUMNS =
      IntStream.range(0, 12).mapToObj(column -> "x" + column).toList();

  /** Two parts, each on half of the columns. */
  private static double[] row(String kind, boolean first, boolean second, Rng rng) {
    return IntStream.range(0, COLUMNS.size())
        .mapToDouble(
            column -> {
              boolean held = column < COLUMNS.size() / 2 ? first : second;
              return switch (kind) {
                case "topics" -> held ? 1 + rng.below(3) : 0;
                case "gaussian" -> (held ? 4 : 0) + rng.uniform();
                case "binomial" -> (held ? 30 : 0) + rng.below(4);
                default -> rng.uniform() < (held ? 0.95 : 0.03) ? 1 : 0;
              };
            })
        .toArray();
  }

  static NamedModel fit(String kind, FitListener listener, Checkpoints checkpoints) {
    Rng rng = new Rng(1);
    double[][] rows =
        IntStream.range(0, 150)
            .mapToObj(row -> row(kind, row % 5 < 2, row % 4 == 0, rng))
            .toArray(double[][]::new);
    Learner learner = LatentKinds.named(kind.equals("topics") ? kind : "features").learner();
    Map<String, Object> given =
        Map.of("partitions", 2, "burn-in", 5, "rounds", 10, "family", kind, "trials", 50);
    Settings settings = Settings.defaults();
    for (Setting<?> setting : learner.settings()) {
      if (given.containsKey(setting.name())
          && (kind.equals("binomial") || !setting.name().equals("trials"))) {
        settings = settings.with(setting, given.get(setting.name()));
      }
    }
    return MembershipResult.of(
            learner,
            MemoryTable.of(COLUMNS, rows),
            new Inputs(COLUMNS),
            settings,
            listener,
            checkpoints)
        .model();
  }

  private static void assertKnowsBothParts(String kind, NamedModel model) {
    assertThat(model.inputs().columns()).isEqualTo(COLUMNS);
    assertThat(model.numbers().memberships(InputRow.dense(row(kind, true, false, new Rng(2)))))
        .containsExactly(new double[] {1, 0}, within(0.1));
    assertThat(model.numbers().memberships(InputRow.dense(row(kind, false, true, new Rng(2)))))
        .containsExactly(new double[] {0, 1}, within(0.1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"topics", "gaussian", "binomial", "double"})
  void aModelOfFormatOneStillOpens(String kind) throws IOException {
    try (InputStream in = Files.newInputStream(FIXTURES.resolve(kind).resolve(ModelFile.NAME))) {
      NamedModel model = NamedModel.read(StoredJson.read(in, kind));
      assertKnowsBothParts(kind, model);
      assertThat(model.inputs().tokeniser()).isEqualTo(Tokeniser.LETTERS);
    }
  }

  @Test
  void aModelOfFormatTwoKeepsItsCutAndItsTree() throws IOException {
    try (InputStream in =
        Files.newInputStream(
            Path.of("src/test/resources/memberships-format-2/topics", ModelFile.NAME))) {
      NamedModel model = NamedModel.read(StoredJson.read(in, "topics"));
      assertThat(model.inputs().tokeniser()).isEqualTo(Tokeniser.UNICODE);
      assertThat(model.background()).containsExactly("w1560");
      int[] topics = new int[4];
      Arrays.setAll(
          topics,
          theme ->
              Weights.largest(
                  model
                      .numbers()
                      .memberships(
                          InputRow.sparse(
                              1561,
                              IntStream.range(300 * theme, 300 * theme + 3).toArray(),
                              new double[] {1, 1, 1}))));
      assertThat(topics).containsExactlyInAnyOrder(0, 1, 2, 3);
      Settings finer = Settings.defaults().with(Setting.count("clusters", 1, 99, ""), 12);
      assertThat(model.numbers().recut(finer).model().parts()).isEqualTo(12);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"topics", "gaussian", "binomial", "double"})
  void aCheckpointOfFormatOneStillResumes(String kind) throws IOException {
    List<Integer> resumedAfter = new ArrayList<>();
    FitListener listener =
        new FitListener() {
          @Override
          public void resumed(int rounds) {
            resumedAfter.add(rounds);
          }
        };
    MemoryFileStore fileStore =
        MemoryFileStore.copyOf(FIXTURES.resolve(kind).resolve("checkpoint"));
    assertKnowsBothParts(kind, fit(kind, listener, new Checkpoints(fileStore, true, () -> 0)));
    assertThat(resumedAfter).containsExactly(10);
  }
}
