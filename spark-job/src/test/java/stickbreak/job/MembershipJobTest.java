package stickbreak.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stickbreak.spark.HierarchicalDirichletProcessModel;
import stickbreak.spark.Sparks;

class MembershipJobTest {
  private static final List<List<String>> THEMES =
      List.of(
          List.of("oven", "flour", "crème", "salt", "dough"),
          List.of("orbit", "comet", "lunar", "probe", "star"),
          List.of("bond", "yield", "bank", "loan", "rate"));
  private static final int DOCUMENTS = 120;

  @TempDir Path folder;

  /** Each document's words, as places among all themes' words. Its theme is its row modulo 3. */
  private static List<int[]> documents() {
    Random random = new Random(3);
    return IntStream.range(0, DOCUMENTS)
        .mapToObj(row -> random.ints(25, 0, 5).map(word -> 5 * (row % 3) + word).toArray())
        .toList();
  }

  private static String word(int place) {
    return THEMES.get(place / 5).get(place % 5);
  }

  private Jobs.Outcome run(String command, Object input, String output, Object... more) {
    return Jobs.run(
        Stream.concat(
                Stream.of(command, "--input", input, "--output", folder.resolve(output)),
                Stream.of(more))
            .toArray());
  }

  private JsonNode succeed(String command, Object input, String output, Object... more)
      throws IOException {
    Jobs.Outcome outcome = run(command, input, output, more);
    assertThat(outcome.code()).as(outcome.err()).isZero();
    return Jobs.summary(folder.resolve(output));
  }

  private static void assertThemes(JsonNode summary) {
    assertThat(summary.get("topics").asInt()).isEqualTo(3);
    assertThat(summary.get("profiles"))
        .extracting(topic -> Set.copyOf(topic.findValuesAsText("word").subList(0, 5)))
        .containsExactlyInAnyOrderElementsOf(THEMES.stream().map(Set::copyOf).toList());
  }

  @Test
  void textGivesItsThemesAndPredictRepeatsThem() throws IOException {
    List<String> lines = new ArrayList<>(List.of("title,theme,body"));
    for (int[] words : documents()) {
      lines.add(
          "note,t"
              + (lines.size() - 1) % 3
              + ",\"The "
              + Arrays.stream(words)
                  .mapToObj(MembershipJobTest::word)
                  .collect(Collectors.joining(", and "))
                  .toUpperCase(Locale.ROOT)
              + ".\"");
    }
    lines.add("blank,,");
    Path input = Files.write(folder.resolve("notes.csv"), lines);

    JsonNode summary = succeed("topics", input, "fit", "--truth", "theme", "--rounds", 20);
    assertThemes(summary);
    assertThat(summary.get("unassigned_rows").asInt()).isOne();
    assertThat(summary.get("ari").asDouble()).isOne();
    assertThat(summary.get("perplexity").asDouble()).isBetween(4.5, 7.0);
    assertThat(folder.resolve("fit/report.html"))
        .content(StandardCharsets.UTF_8)
        .contains("121 documents hold 3 topics", "crème");
    List<String> assigned = Jobs.lines(folder.resolve("fit/assignments"));
    assertThat(assigned)
        .hasSize(DOCUMENTS + 2)
        .startsWith("title,theme,body,topic,topic_shares")
        .endsWith("blank,,,,");

    succeed("predict", input, "again", "--model", folder.resolve("fit/model"));
    assertThat(Jobs.lines(folder.resolve("again/assignments"))).isEqualTo(assigned);
    assertThat(run("fit", Jobs.CUSTOMERS, "refit", "--previous", folder.resolve("fit/model")).err())
        .contains("is not a model of clusters")
        .hasLineCount(1);
  }

  @Test
  void aFooterIsBackgroundAndPredictCutsTheTree() throws IOException {
    List<String> lines = new ArrayList<>();
    for (int[] words : documents()) {
      String text =
          Arrays.stream(words).mapToObj(MembershipJobTest::word).collect(Collectors.joining(" "));
      lines.add(
          "{\"theme\": %s, \"body\": \"%s. Kind regards, Acme\"}"
              .formatted(lines.size() % 3, text.replace("star", "north star")));
    }
    Path input = Files.write(folder.resolve("notes.jsonl"), lines);
    JsonNode summary = succeed("topics", input, "fit", "--truth", "theme", "--rounds", 20);
    assertThat(summary.get("ari").asDouble()).isOne();
    assertThat(summary.get("background_words"))
        .extracting(JsonNode::asText)
        .containsExactly("acme", "kind regards");
    assertThat(summary.get("profiles").findValuesAsText("word")).hasSize(15).contains("north star");

    Path lists = Files.writeString(folder.resolve("new.jsonl"), "{\"body\": [\"North star\"]}\n");
    JsonNode recut =
        succeed("predict", lists, "two", "--model", folder.resolve("fit/model"), "--clusters", 2);
    assertThat(recut.get("topics").asInt()).isEqualTo(2);
    assertThat(recut.get("unassigned_rows").asInt()).isZero();
  }

  @Test
  void ldacFindsItsVocabularyAndItsModelReadsText() throws IOException {
    List<String> lines = new ArrayList<>();
    for (int[] words : documents()) {
      Map<Integer, Long> counts =
          Arrays.stream(words)
              .boxed()
              .collect(Collectors.groupingBy(word -> word, Collectors.counting()));
      lines.add(
          counts.size()
              + counts.entrySet().stream()
                  .map(count -> " " + count.getKey() + ":" + count.getValue())
                  .collect(Collectors.joining()));
    }
    Files.write(folder.resolve("notes.tokens"), List.of("oven", "", "flour"));
    assertThat(run("topics", Files.write(folder.resolve("notes.ldac"), lines), "fit").err())
        .contains("Line 2 of the vocabulary");
    Files.write(folder.resolve("notes.tokens"), THEMES.stream().flatMap(List::stream).toList());
    JsonNode summary = succeed("topics", folder.resolve("notes.ldac"), "fit", "--rounds", 20);
    assertThemes(summary);
    assertThat(
            HierarchicalDirichletProcessModel.load(folder.resolve("fit/model").toString())
                .getFeaturesCol())
        .isEqualTo(summary.at("/columns/0").asText())
        .isNotEqualTo("features");

    succeed(
        "predict",
        Files.writeString(folder.resolve("new.csv"), "id,note\n1,A lunar probe met a comet\n"),
        "new",
        "--model",
        folder.resolve("fit/model"),
        "--columns",
        "note");
    int topic =
        Integer.parseInt(Jobs.lines(folder.resolve("new/assignments")).get(1).split(",", -1)[2]);
    assertThat(THEMES.get(1)).contains(summary.at("/profiles/" + topic + "/words/0/word").asText());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a.ldac|1 0:2;3 1:1 2:4|line 2 of",
        "a.ldac|1 0:2;1 1:0.5|not a whole number",
        "a.ldac|0;0|has no word",
        "a.csv|id,text;1,the of and;2,it is|stop words aside",
        "a.csv|a,b;1,2;4,-1;2,7|count"
      })
  void badDocumentsAreRefusedInOneLine(String name, String lines, String cause) throws IOException {
    Jobs.Outcome outcome =
        run("topics", Files.writeString(folder.resolve(name), lines.replace(';', '\n')), "out");
    assertThat(outcome.code()).as(outcome.err()).isEqualTo(2);
    assertThat(outcome.err().lines().filter(line -> !line.startsWith("[")))
        .singleElement()
        .asString()
        .contains(cause);
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void featuresComeBackWithTheRowsThatHoldThem() throws IOException {
    Random random = new Random(2);
    List<String> lines = new ArrayList<>(List.of("a,b,c,<i>d,e,f"));
    for (int row = 0; row < 300; row++) {
      boolean[] held = {row % 5 < 2, row % 7 == 0};
      lines.add(
          IntStream.range(0, 6)
              .mapToObj(
                  column ->
                      Double.toString((held[column / 3] ? 3 : 0) + 0.3 * random.nextGaussian()))
              .collect(Collectors.joining(",")));
    }
    Path input = Files.write(folder.resolve("rows.csv"), lines);

    JsonNode summary =
        succeed("features", input, "fit", "--rounds", 20, "--output-format", "parquet");
    assertThat(summary.get("features").asInt()).isEqualTo(2);
    assertThat(summary.at("/profiles/1/effects/4").asDouble()).isCloseTo(3, within(0.2));
    assertThat(folder.resolve("fit/report.html"))
        .content(StandardCharsets.UTF_8)
        .contains("&lt;i&gt;d")
        .doesNotContain("<i>d");

    succeed(
        "predict",
        input,
        "again",
        "--model",
        folder.resolve("fit/model"),
        "--output-format",
        "parquet");
    for (String result : List.of("fit", "again")) {
      assertThat(
              Sparks.session()
                  .read()
                  .parquet(folder.resolve(result + "/assignments").toString())
                  .select("latent_features")
                  .collectAsList())
          .extracting(row -> row.<Integer>getList(0))
          .isEqualTo(
              IntStream.range(0, 300)
                  .mapToObj(
                      row ->
                          Stream.of(0, 1)
                              .filter(feature -> feature == 0 ? row % 5 < 2 : row % 7 == 0)
                              .toList())
                  .toList());
    }
    assertThat(run("features", input, "other", "--sampler", "consensus").err())
        .contains("drop --sampler")
        .hasLineCount(1);
  }
}
