package stickbreak.job;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stickbreak.spark.Sparks;

/** What a result says beyond its clusters: names, added columns, outliers and dates. */
class DescribedJobTest {
  @TempDir Path folder;

  private static List<String[]> rows(Path result) throws IOException {
    return Jobs.lines(result.resolve("assignments")).stream()
        .map(line -> line.split(",(?=([^\"]*\"[^\"]*\")*[^\"]*$)", -1))
        .toList();
  }

  @Test
  void scatteredRowsBecomeOutliersWithReasonsAndPredictAddsTheSameColumns() throws IOException {
    Path input = SharedData.path("cases/noise.csv");
    Path out = folder.resolve("out");
    Object[] flags = {
      "--truth",
      "truth",
      "--outliers",
      0.005,
      "--add-columns",
      "map,name,outlier,reason,probabilities"
    };
    assertThat(Jobs.fit(input, out, flags).out()).contains("rows are outliers");
    assertThat(Jobs.summary(out).get("ari").asDouble()).isGreaterThanOrEqualTo(0.95);
    assertThat(Jobs.summary(out).get("profiles").findValuesAsText("name"))
        .noneMatch(name -> name.contains("truth"));

    List<String[]> rows = rows(out);
    assertThat(rows.get(0))
        .endsWith("log_density", "outlier", "reason", "probabilities", "name", "map_x", "map_y");
    for (String[] row : rows.subList(1, rows.size())) {
      double tail = Double.parseDouble(row[7]);
      assertThat(List.of(row[3].equals("-1"), row[10].equals("outlier")))
          .containsOnly(tail < 0.005);
      assertThat(row[8].isEmpty()).isEqualTo(tail >= 0.05);
      assertThat(Double.parseDouble(row[12])).isEqualTo(Double.parseDouble(row[1]));
    }
    Jobs.predict(out, input, folder.resolve("again"), flags);
    assertThat(rows(folder.resolve("again"))).containsExactlyElementsOf(rows);
  }

  @Test
  void datesAreFeaturesWhenNamedAndOnesWithTwoMeaningsAreRefused() throws IOException {
    Path input = SharedData.path("cases/dates.csv");
    Path out = folder.resolve("out");
    Jobs.Outcome printed = Jobs.fit(input, out, "--columns", "when,amount", "--truth", "truth");
    assertThat(printed.err()).contains("when (date)");
    assertThat(printed.out()).containsPattern("% +2023-06-\\d\\d ");
    assertThat(Jobs.summary(out).get("ari").asDouble()).isGreaterThanOrEqualTo(0.95);

    String typed = folder.resolve("typed").toString();
    Sparks.session()
        .read()
        .option("header", true)
        .csv(input.toString())
        .selectExpr(
            "cast(concat(`when`, 'Z') as timestamp) as `when`", "cast(amount as double) as amount")
        .write()
        .parquet(typed);
    Jobs.predict(out, typed, folder.resolve("scored"));
    assertThat(Jobs.answers(folder.resolve("scored"))).isEqualTo(Jobs.answers(out));

    Path bad =
        Files.writeString(folder.resolve("bad.csv"), "when,amount\n2023-01-02,1\n01/02/2023,2\n");
    Jobs.Outcome refused =
        Jobs.run(
            "predict",
            "--model",
            out.resolve("model"),
            "--input",
            bad,
            "--output",
            folder.resolve("no"));
    assertThat(refused.code()).isEqualTo(2);
    assertThat(refused.err()).hasLineCount(1).contains("'01/02/2023'", "line 3", "2024-12-31");
  }

  @Test
  void allColumnsTakesDatesAndTextWithFewValues() throws IOException {
    List<String> lines = new ArrayList<>(List.of("x,day,plan,street"));
    IntStream.range(0, 80)
        .forEach(
            row ->
                lines.add(
                    "%s,2024-01-%02d,plan%d,road%d"
                        .formatted(row % 7 / 2.0, 1 + row % 28, row % 3, row / 2)));
    assertThat(
            Jobs.fit(
                    Files.write(folder.resolve("in.csv"), lines),
                    folder.resolve("out"),
                    "--all-columns")
                .err())
        .contains("day (date)", "plan (categorical)", "street (text with many values)");
  }

  @Test
  void aStreamReadsDatesAddsColumnsAndProfilesEachBatch() throws IOException {
    Path arrivals = Files.createDirectory(folder.resolve("in"));
    Files.copy(SharedData.path("cases/dates.csv"), arrivals.resolve("a.csv"));
    Path out = folder.resolve("out");
    Object[] command = {
      "stream",
      "--input",
      arrivals,
      "--output",
      out,
      "--columns",
      "when,amount",
      "--outliers",
      0.01,
      "--add-columns",
      "name,outlier"
    };
    Jobs.succeed(command);
    List<String> lines = Jobs.lines(out.resolve("assignments/batch=0"));
    assertThat(lines.get(0)).endsWith(",log_density,outlier,name");
    for (String line : Files.readAllLines(out.resolve("profiles/batch-000000000.json"))) {
      JsonNode profile = new ObjectMapper().readTree(line);
      assertThat(profile.at("/dates/0/median").asText()).startsWith("2023-");
      assertThat(lines)
          .filteredOn(row -> row.split(",", -1)[3].equals(profile.get("cluster").asText()))
          .hasSize(profile.get("size").asInt());
    }
    command[command.length - 1] = "name";
    assertThat(Jobs.run(command).err())
        .contains("another stream, whose --add-columns is outlier,name");
  }

  /** Two groups in twenty columns, with a text about each. */
  @Test
  void anEmbeddingIsNamedByItsTextWhichAFlagKeepsOutOfTheReport() throws IOException {
    Random random = new Random(1);
    List<String> lines =
        new ArrayList<>(
            List.of(
                IntStream.range(0, 20).mapToObj(at -> "e" + at + ",").collect(Collectors.joining())
                    + "text"));
    for (int row = 0; row < 300; row++) {
      int group = row % 3 / 2;
      lines.add(
          random
                  .doubles(20)
                  .mapToObj(value -> value + 3 * group + ",")
                  .collect(Collectors.joining())
              + "The "
              + (group == 0 ? "striker scores a goal" : "bank raises its rates")
              + " in story number "
              + row);
    }
    Path input = Files.write(folder.resolve("in.csv"), lines);
    Path shown = folder.resolve("shown");
    Jobs.fit(input, shown);
    assertThat(Jobs.summary(shown).get("profiles").findValuesAsText("name"))
        .containsExactly("striker, scores, goal", "bank, raises, rates");
    assertThat(shown.resolve("report.html"))
        .content()
        .contains("text has bank", "in story number", "id=\"map\"");

    Path hidden = folder.resolve("hidden");
    Jobs.fit(input, hidden, "--row-values", "hide");
    assertThat(hidden.resolve("report.html"))
        .content()
        .contains("text has bank")
        .doesNotContain("in story number", "id=\"map\"", "id=\"oddest\"");
    assertThat(hidden.resolve("summary.json")).content().doesNotContain("in story number");
    assertThat(Jobs.summary(hidden).at("/profiles/0/typical_rows/0/values")).isEmpty();
  }

  @Test
  void predictWarnsOfMoneyInCentsAndNotOfTheOtherHalfOfTheCards() throws IOException {
    List<String> lines;
    try (GZIPInputStream in =
        new GZIPInputStream(Files.newInputStream(SharedData.path("business/cards.csv.gz")))) {
      lines = new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().toList();
    }
    IntFunction<List<String>> half =
        side ->
            IntStream.range(0, lines.size())
                .filter(at -> at == 0 || at % 2 == side)
                .mapToObj(lines::get)
                .toList();
    Path out = folder.resolve("out");
    Jobs.succeed(
        "fit",
        "--input",
        Files.write(folder.resolve("a.csv"), half.apply(0)),
        "--output",
        out,
        "--sampler",
        "sugs");
    assertThat(
            Jobs.predict(
                    out,
                    Files.write(folder.resolve("b.csv"), half.apply(1)),
                    folder.resolve("same"))
                .err())
        .doesNotContain("unlike");

    List<String> cents =
        half.apply(1).stream()
            .map(line -> line.replaceFirst("^(C\\d+,\\d+\\.\\d+),", "$1e2,"))
            .toList();
    assertThat(
            Jobs.predict(out, Files.write(folder.resolve("c.csv"), cents), folder.resolve("cents"))
                .err())
        .contains("unlike those of the fit in 'BALANCE' (higher");
    assertThat(Jobs.summary(folder.resolve("cents")).get("unlike_columns")).hasSize(1);
  }
}
