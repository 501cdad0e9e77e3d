package stickbreak.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stickbreak.job.commands.StreamPlan;
import stickbreak.job.input.csv.Workbooks;
import stickbreak.spark.Sparks;

/** Every command on a table as a spreadsheet exports it. */
class ExportsJobTest {
  private static final int ROWS = 40;

  @TempDir Path folder;

  /** With dates as digits, a unit, a constant and a last row of sums. */
  private static List<String> table(String unit) {
    List<String> lines = new ArrayList<>(List.of("note,joined,mass,visits,units"));
    int mass = 0;
    int visits = 0;
    for (int row = 0; row < ROWS; row++) {
      int kilos = row % 2 * 500 + row * 7 % 13 - 5;
      int times = 1 + row % 2 * 50 + row * 5 % 7;
      String note = row % 2 == 0 ? "apple pear plum" : "iron zinc lead";
      lines.add("%s,%d,%d %s,%d,1".formatted(note, 20_240_101 + row % 28, kilos, unit, times));
      mass += kilos;
      visits += times;
    }
    lines.add("=all apple,,%d %s,%d,%d".formatted(mass, unit, visits, ROWS));
    return lines;
  }

  private Path csv(String name, String unit) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.write(folder.resolve(name), table(unit));
  }

  private static void assertOnlyTotalsLackAnswers(Path result) throws IOException {
    List<String> lines = Jobs.lines(result.resolve("assignments"));
    assertThat(lines).hasSize(ROWS + 2);
    assertThat(lines.subList(0, ROWS + 1)).noneMatch(line -> line.endsWith(","));
    assertThat(lines.get(ROWS + 1)).startsWith("'=all apple,,").endsWith(",,");
    assertThat(Jobs.summary(result).get("warnings").toString()).contains("Took line 42");
  }

  @Test
  void fitOfTextAndPredictOfAWorkbookAgreeAndLeaveTotalsOut() throws IOException {
    Path fitted = folder.resolve("fit");
    String said = Jobs.fit(csv("in.csv", "kg"), fitted).err();
    assertThat(said)
        .contains("Using 2 columns: mass, visits.", "joined (looks like a date), units (constant)");
    assertOnlyTotalsLackAnswers(fitted);
    assertThat(Jobs.lines(fitted.resolve("assignments")).get(1))
        .startsWith("apple pear plum,20240101,-5 kg,1,1,");
    assertThat(Jobs.summary(fitted).get("clusters").asInt()).isEqualTo(2);

    String[] rows = table("kg").stream().map(line -> line.replace(',', '|')).toArray(String[]::new);
    Path book = new Workbooks().sheet("Notes", "a").sheet("B", rows).save(folder.resolve("a.xlsx"));
    Path scored = folder.resolve("predict");
    Jobs.predict(fitted, book, scored, "--sheet", "B");
    assertOnlyTotalsLackAnswers(scored);
    assertThat(Jobs.answers(scored)).isEqualTo(Jobs.answers(fitted));
  }

  @Test
  void totalsNeedNoWeightAndANamedDateIsAFeature() throws IOException {
    Path result = folder.resolve("out");
    Jobs.fit(csv("in.csv", "kg"), result, "--weight", "units", "--columns", "joined,mass");
    assertOnlyTotalsLackAnswers(result);
    assertThat(Jobs.summary(result).get("columns")).hasToString("[\"joined\",\"mass\"]");
  }

  @Test
  void topicsAndFeaturesLeaveTotalsOut() throws IOException {
    Path input = csv("in.csv", "kg");
    for (String command : List.of("topics", "features")) {
      Path result = folder.resolve(command);
      Jobs.succeed(command, "--input", input, "--output", result, "--rounds", 3, "--burn-in", 2);
      assertOnlyTotalsLackAnswers(result);
    }
  }

  @Test
  void dateAsANumberIsLeftOutOfATypedFormatToo() throws IOException {
    Path input = folder.resolve("in.parquet");
    Sparks.session()
        .range(0, ROWS, 1, 1)
        .selectExpr("1723852800000 + id * id * 977 as created_at", "sin(id) as x")
        .write()
        .parquet(input.toString());
    assertThat(Jobs.fit(input, folder.resolve("out")).err())
        .contains("Using 1 column: x. Left out: created_at (looks like a date).");
  }

  @Test
  void streamSetsAsideTotalsAndRowsInAnotherUnit() throws IOException {
    Path result = folder.resolve("out");
    Object[] words = {"stream", "--input", csv("in/a.csv", "kg").getParent(), "--output", result};
    assertThat(Jobs.succeed(words).err()).contains("Using 2 columns: mass, visits.");
    csv("in/b.csv", "lb");
    Jobs.succeed(words);
    assertThat(Jobs.summary(result).get("rows").asInt()).isEqualTo(ROWS);
    assertThat(Jobs.summary(result).get("bad_rows").asInt()).isEqualTo(ROWS + 2);
    StringBuilder reasons = new StringBuilder();
    try (Stream<Path> files = Files.walk(result.resolve("bad_rows"))) {
      for (Path file : files.filter(path -> path.toString().endsWith(".json")).toList()) {
        reasons.append(Files.readString(file));
      }
    }
    assertThat(reasons).contains("holds totals", "'-5 lb', where a number in kg belongs");
  }

  @Test
  void planStoredWithoutSheetAndUnitsStillParses() throws IOException {
    String stored =
        """
        {"format":"CSV","csv":{"delimiter":";","encoding":null,"decimal":"comma","header":"yes",
        "skipLines":"0","missing":["-9"]},"features":["x"]}\
        """;
    assertThat(StreamPlan.of(Map.of("files", stored)).csv())
        .hasFieldOrPropertyWithValue("delimiter", ";")
        .hasFieldOrPropertyWithValue("missing", List.of("-9"))
        .hasFieldOrPropertyWithValue("units", null);
  }
}
