package stickbreak.core.internal.mixture.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stickbreak.core.Assignment;
import stickbreak.core.BadInputException;
import stickbreak.core.Scorer;
import stickbreak.core.internal.mixture.fit.Labelled;

class ModelFileTest {
  private static final Labelled TWO =
      Labelled.blobs(200, new double[] {0, 5}, new double[] {6, 5})
          .changed(1, value -> 1e3 * value);

  private static byte[] bytes(Model model) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ModelFile.write(model, out);
    return out.toByteArray();
  }

  private static Model read(byte[] bytes) throws IOException {
    return ModelFile.read(new ByteArrayInputStream(bytes), "the file");
  }

  private static byte[] edited(byte[] bytes, String from, String to) throws IOException {
    String json =
        new String(
            new GZIPInputStream(new ByteArrayInputStream(bytes)).readAllBytes(),
            StandardCharsets.UTF_8);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (OutputStream zip = new GZIPOutputStream(out)) {
      zip.write(json.replace(from, to).getBytes(StandardCharsets.UTF_8));
    }
    return out.toByteArray();
  }

  @Test
  void aSavedModelScoresInTheSameBits(@TempDir Path folder) throws IOException {
    Model model = TWO.fit().model();
    Files.write(folder.resolve(ModelFile.NAME), bytes(model));
    Scorer scorer = Scorer.load(folder);
    for (double[] row : TWO.rows()) {
      Assignment answer = scorer.score(row);
      assertThat(
              new Score(
                  answer.cluster(),
                  answer.probabilities(),
                  answer.component(),
                  answer.logDensity()))
          .usingRecursiveComparison()
          .isEqualTo(model.score(row));
    }
  }

  /** The fixtures were written by the first release, and must never be written again. */
  @ParameterizedTest
  @CsvSource({"gaussian, 0, 0.6972786, -5.8352202", "location, 1, 0.6650480, -4.9103223"})
  void formatOneStillOpens(String family, int cluster, double probability, double logDensity)
      throws IOException {
    Assignment answer =
        Scorer.load(Path.of("src/test/resources/model-format-1", family))
            .score(new double[] {3.2, 5});
    assertThat(answer.cluster()).isEqualTo(cluster);
    assertThat(answer.probability()).isCloseTo(probability, within(1e-6));
    assertThat(answer.logDensity()).isCloseTo(logDensity, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({
    "diagonal, 1, 0.9991878, -70.1680812",
    "projected, 2, 0.7297049, -454.3616475",
    "student-t, 0, 0.6226795, -6.9609363",
    "logistic-normal, 0, 0.9892500, -10.7072682",
    "words, 0, 0.9947809, -9.4810494",
    "mixed, 3, 0.9997680, -13.1810151"
  })
  void formatTwoStillOpens(String kind, int cluster, double probability, double logDensity)
      throws IOException {
    assertScores("model-format-2/" + kind, cluster, probability, logDensity);
  }

  @ParameterizedTest
  @CsvSource({
    "gaussian, 1, 0.9851458, -6.7772937",
    "neighbours, 2, 1.0000000, -82.5638197",
    "warped, 1, 0.9998166, -11.2396043",
    "negative-binomial, 1, 0.7940776, -13.3691172"
  })
  void formatThreeStillOpens(String kind, int cluster, double probability, double logDensity)
      throws IOException {
    assertScores("model-format-3/" + kind, cluster, probability, logDensity);
  }

  private static void assertScores(
      String fixture, int cluster, double probability, double logDensity) throws IOException {
    Scorer scorer = Scorer.load(Path.of("src/test/resources", fixture));
    Assignment answer =
        scorer.score(
            IntStream.range(0, scorer.columns().size())
                .mapToDouble(column -> column % 4 + 1)
                .toArray());
    assertThat(answer.cluster()).isEqualTo(cluster);
    assertThat(answer.probability()).isCloseTo(probability, within(1e-6));
    assertThat(answer.logDensity()).isCloseTo(logDensity, within(1e-6));
  }

  @Test
  void damagedAndNewerFilesAreRefusedByName() throws IOException {
    byte[] whole = bytes(TWO.fit().model());
    for (byte[] damaged :
        List.of(
            new byte[0],
            Arrays.copyOf(whole, whole.length - 3),
            edited(whole, "\"clusterIds\":[0,1]", "\"clusterIds\":[0,0]"),
            edited(whole, "\"encoding\"", "\"other\""))) {
      assertThatThrownBy(() -> read(damaged))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("'the file' is cut short, damaged");
    }
    assertThatThrownBy(() -> read(edited(whole, "\"version\":3", "\"version\":99")))
        .hasMessageContainingAll("format 99", "upgrade");
  }

  @Test
  void rowsOfTheWrongShapeAreRefused() {
    Model model = TWO.fit().model();
    assertThatThrownBy(() -> model.score(new double[3]))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("3 values");
    assertThatThrownBy(() -> model.score(new double[] {0, Double.POSITIVE_INFINITY}))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("'x1'");
  }
}
