package stickbreak.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stickbreak.core.Assignment;
import stickbreak.core.Scorer;
import stickbreak.spark.DirichletProcessMixtureModel;
import stickbreak.spark.Sparks;

/** A model that was fitted in the neighbour embedding goes wherever another does. */
class EmbeddedModelTest {
  @TempDir static Path folder;
  private static Path input;
  private static Path fitted;
  private static Jobs.Outcome printed;

  @BeforeAll
  static void fit() throws IOException {
    input = Files.createDirectory(folder.resolve("in"));
    Files.write(input.resolve("a.csv"), Files.readAllLines(Jobs.CUSTOMERS).subList(0, 301));
    fitted = folder.resolve("fitted");
    printed = embed(fitted, "--resume", "--save-draws");
  }

  private static Jobs.Outcome embed(Path output, String first, String second) {
    return Jobs.fit(
        input, output, "--representation", "neighbours", "--partitions", 2, first, second);
  }

  @Test
  void theFitSaysWhereItWasAndIsKnownAsFinished() throws IOException {
    assertThat(printed.out()).contains("The fit was in an embedding");
    assertThat(Jobs.summary(fitted).get("representation").asText()).isEqualTo("neighbours");
    assertThat(Jobs.lines(fitted.resolve("draws"))).hasSize(1 + 10 * 300);
    assertThat(embed(fitted, "--resume", "--save-draws").out()).contains("finished already");
  }

  @Test
  void predictTheScorerAndTheSparkEngineGiveTheSameAnswers() throws IOException {
    List<String> answers = Jobs.answers(fitted);
    Jobs.predict(fitted, input, folder.resolve("scored"));
    assertThat(Jobs.answers(folder.resolve("scored"))).isEqualTo(answers);
    embed(folder.resolve("spark"), "--engine", "spark");
    assertThat(Jobs.answers(folder.resolve("spark"))).isEqualTo(answers);
    Assignment first =
        Scorer.load(fitted.resolve("model")).score(new double[] {1.25, 222.59, 13.20});
    assertThat(first.cluster() + "," + first.logDensity()).isEqualTo(answers.get(0));
  }

  @Test
  void aLoadedAndSavedModelDescribesItsClustersInTheColumns() throws IOException {
    String copy = folder.resolve("copy").toString();
    Sparks.session();
    DirichletProcessMixtureModel.load(fitted.resolve("model").toString()).save(copy);
    DirichletProcessMixtureModel model = DirichletProcessMixtureModel.load(copy);
    assertThat(model.weights()).hasSize(model.getK());
    for (int place = 0; place < model.getK(); place++) {
      assertThat(model.predict(model.gaussians()[place].mean())).isEqualTo(place);
      assertThat(model.weights()[place])
          .isCloseTo(
              Jobs.summary(fitted).at("/profiles/" + place + "/size").asInt() / 300.0,
              within(0.03));
    }
  }

  @Test
  void aRefitStaysInTheEmbeddingAndAStreamStartsFromItsClusters() throws IOException {
    Path model = fitted.resolve("model");
    Jobs.fit(input, folder.resolve("refit"), "--previous", model);
    assertThat(Jobs.summary(folder.resolve("refit")).get("representation").asText())
        .isEqualTo("neighbours");
    assertThat(Jobs.summary(folder.resolve("refit")).at("/changes/deaths")).isEmpty();

    Path stream = folder.resolve("stream");
    Jobs.succeed(
        "stream",
        "--input",
        input,
        "--output",
        stream,
        "--previous",
        model,
        "--output-format",
        "csv");
    List<String> own = clusters(fitted.resolve("assignments"));
    List<String> streamed = clusters(stream.resolve("assignments/batch=0"));
    assertThat(own.stream().filter(streamed::contains)).hasSizeGreaterThan(290);
  }

  /** Each customer with its cluster. */
  private static List<String> clusters(Path assignments) throws IOException {
    return Jobs.lines(assignments).stream()
        .map(line -> line.split(",", -1))
        .map(cells -> cells[0] + " " + cells[5])
        .toList();
  }
}
