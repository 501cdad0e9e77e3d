package stickbreak.job;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stickbreak.core.internal.runtime.math.Contingency;
import stickbreak.spark.Sparks;

/** Missing cells, categories, counts and weights, through the command. */
class MixedTableTest {
  @TempDir Path folder;

  private static Path published(String name) {
    return SharedData.path("messy/" + name);
  }

  @Test
  void penguinsAsPublishedFallIntoTheirSpecies() throws IOException {
    Path result = folder.resolve("out");
    Jobs.succeed("fit", "--input", published("penguins.csv"), "--output", result);
    List<String[]> rows =
        Jobs.lines(result.resolve("assignments")).stream()
            .skip(1)
            .map(line -> line.split(",", -1))
            .toList();
    assertThat(rows).hasSize(344);
    assertThat(Jobs.summary(result).get("clusters").asInt()).isEqualTo(3);
    int[] species = rows.stream().mapToInt(cells -> cells[0].hashCode()).toArray();
    int[] clusters = rows.stream().mapToInt(cells -> cells[8].hashCode()).toArray();
    assertThat(Contingency.of(species, clusters).adjustedRandIndex()).isGreaterThanOrEqualTo(0.9);
  }

  @Test
  void rawPenguinsRunAndTheChoiceOfColumnsIsExplained() throws IOException {
    Path result = folder.resolve("out");
    Jobs.Outcome outcome = Jobs.fit(published("penguins_raw.csv"), result);
    assertThat(outcome.err())
        .contains("Read 344 rows", "Culmen Length (mm)", "Delta 13 C (o/oo)", "Species (text)")
        .contains("Sample Number (looks like a row number)");
  }

  @Test
  void categoriesAndCountsAreFeaturesAndUnseenCategoriesAreMissing() throws IOException {
    double[][] points = Sparks.blobs(120);
    List<String> lines = new ArrayList<>(List.of("x,plan,tier,calls,w,group"));
    for (int row = 0; row < points.length; row++) {
      int blob = Sparks.blobOf(row);
      String plan = List.of("pro", "basic", "free").get(blob);
      lines.add(
          "%s,%s,%d,%d,2,g%d".formatted(points[row][0], plan, 10 * blob, 9 * blob + row % 4, blob));
    }
    lines.add("NA,,,,2,g0");
    Path input = Files.write(folder.resolve("in.csv"), lines);
    Path fitted = folder.resolve("fitted");
    Jobs.Outcome fit =
        Jobs.fit(
            input,
            fitted,
            "--categorical",
            "plan,tier",
            "--counts",
            "calls",
            "--weight",
            "w",
            "--truth",
            "group");
    assertThat(fit.err()).contains("plan (categorical)", "calls (counts)", "w (weight)");
    assertThat(fit.out()).containsPattern("\n +1 +40 .* basic +10 ");
    assertThat(Jobs.summary(fitted).get("ari").asDouble()).isEqualTo(1);
    assertThat(Jobs.lines(fitted.resolve("assignments"))).endsWith("NA,,,,2,g0,,,,");

    Path fresh =
        Files.writeString(
            folder.resolve("new.json"),
            """
            {"x": 130, "plan": "gold", "tier": 7, "calls": 9, "group": "g1"}
            {"x": 130, "calls": 9, "group": "g1"}
            {"plan": "free", "tier": 20.0, "group": "g2"}
            {"plan": "gold", "group": "g2"}
            """);
    Path scored = folder.resolve("scored");
    Jobs.Outcome predict = Jobs.predict(fitted, fresh, scored, "--truth", "group");
    List<String> answers = Jobs.answers(scored);
    assertThat(answers.get(0)).startsWith("1,").isEqualTo(answers.get(1));
    assertThat(answers.get(2)).startsWith("2,");
    assertThat(answers.get(3)).isEqualTo("null,null");
    assertThat(predict.err())
        .contains("'plan' has 2 cells with a category", "'tier' has 1 cell with", "group (truth)");
    assertThat(predict.out()).startsWith("Assigned 3 rows").contains("basic");
    assertThat(Jobs.summary(scored).get("sizes")).hasToString("[0,2,1]");
  }

  @Test
  void categoricalFamilyTakesTextColumnsButNotTheirIds() throws IOException {
    List<String> lines = new ArrayList<>(List.of("who,a,b"));
    for (int row = 0; row < 40; row++) {
      lines.add("p" + row + (row % 2 == 0 ? ",yes,red" : ",maybe,blue"));
    }
    Path input = Files.write(folder.resolve("in.csv"), lines);
    assertThat(Jobs.fit(input, folder.resolve("out"), "--family", "categorical").err())
        .contains("a (categorical), b (categorical)", "who (looks like an id)");
  }

  @Test
  void wideSparseCountsAreShownByTheirTellingWords() throws IOException {
    Random random = new Random(3);
    List<String> lines = new ArrayList<>();
    for (int row = 0; row < 200; row++) {
      TreeMap<Integer, Integer> words = new TreeMap<>();
      for (int word = 0; word < 30; word++) {
        words.merge(1 + row % 2 * 20_000 + random.nextInt(40), 1, Integer::sum);
      }
      lines.add(row % 2 + " " + words.toString().replace('=', ':').replaceAll("[{},]", ""));
    }
    Path result = folder.resolve("out");
    Jobs.Outcome outcome =
        Jobs.fit(Files.write(folder.resolve("in.libsvm"), lines), result, "--truth", "label");
    JsonNode summary = Jobs.summary(result);
    assertThat(summary.at("/features_used/family").asText()).isEqualTo("multinomial");
    assertThat(summary.get("ari").asDouble()).isEqualTo(1);
    assertThat(outcome.out()).containsPattern("50.0%  features\\[200\\d\\d], features");
  }
}
