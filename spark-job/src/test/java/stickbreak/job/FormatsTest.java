package stickbreak.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroupFactory;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import stickbreak.spark.Sparks;

/** One small table in each format. Equal log densities show that every cell was read alike. */
class FormatsTest {
  private static final double[][] ROWS = Sparks.blobs(60);

  @TempDir static Path shared;
  @TempDir Path folder;

  private static Path csv;
  private static List<String> expected;

  @BeforeAll
  static void fitTheCsv() throws IOException {
    csv = Files.writeString(shared.resolve("in.csv"), "y,x\n" + lines("%.3f,%.3f"));
    Jobs.fit(csv, shared.resolve("out"));
    expected = Jobs.answers(shared.resolve("out"));
    assertThat(expected).hasSize(ROWS.length);
  }

  private static String lines(String pattern) {
    return Arrays.stream(ROWS)
        .map(row -> String.format(Locale.ROOT, pattern, row[0], row[1]) + "\n")
        .collect(Collectors.joining());
  }

  private static Dataset<Row> table() {
    return Sparks.session()
        .read()
        .option("header", true)
        .schema("y double, x double")
        .csv("" + csv);
  }

  private Path write(String name, String text) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    try (OutputStream raw = Files.newOutputStream(file);
        OutputStream out = name.endsWith(".gz") ? new GZIPOutputStream(raw) : raw) {
      out.write(text.getBytes(StandardCharsets.UTF_8));
    }
    return file;
  }

  private JsonNode assertFitsAlike(Object input, Object... flags) throws IOException {
    Path result = Files.createTempDirectory(folder, "out");
    Jobs.fit(input, result, flags);
    assertThat(Jobs.answers(result)).isEqualTo(expected);
    return Jobs.summary(result);
  }

  static Stream<Arguments> textForms() {
    return Stream.of(
        arguments("json without a name", "\uFEFF" + lines("{\"y\":%.3f,\"n\":null,\"x\":%.3f}\r")),
        arguments("arrays [1].jsonl.gz", lines("{\"tag\":\"007\",\"e\":[%.3f,%.3f]}\n")),
        arguments("libsvm.txt.gz", "# a comment\n" + lines("+1 1:%.3f 2:%.3f")),
        arguments("from zero.svm", lines("1,2 qid:4 0:%.3f\t1:%.3f # a note")));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("textForms")
  void textFormatsGiveWhatCsvGives(String name, String text) throws IOException {
    assertFitsAlike(write(name, text));
  }

  @Test
  void foldersOfJsonKeepTheOrderOfTheirFilesAndGiveColumns() throws IOException {
    List<String> lines = lines("{\"y\":%.3f,\"x\":%.3f}").lines().toList();
    write("in/day=1/a.json", String.join("\n", lines.subList(0, 5)));
    write("in/day=1/b.json", String.join("\n", lines.subList(5, 60)));
    write("in/day=2/a.json", lines.get(0));
    JsonNode summary = assertFitsAlike(folder.resolve("in"), "--where", "day = 1");
    assertThat(summary.at("/columns_left_out/day").asText()).isEqualTo("partition");
  }

  @Test
  void orcWithADecimalAndAnArrayGivesWhatCsvGives() throws IOException {
    String path = folder.resolve("in").toString();
    table()
        .selectExpr("cast(y as decimal(9, 3)) y", "array(x) e", "date'2024-01-02' d", "true b")
        .write()
        .orc(path);
    JsonNode summary = assertFitsAlike(path);
    assertThat(summary.get("columns_left_out")).hasToString("{\"d\":\"date\",\"b\":\"constant\"}");
  }

  @Test
  void timestampsInNanosecondsPassThrough() throws IOException {
    Path file = folder.resolve("in.parquet");
    MessageType schema =
        MessageTypeParser.parseMessageType(
            "message m { required double y; required double x; required int64 local (TIMESTAMP(NANOS,false)); optional int64 utc (TIMESTAMP(NANOS,true)); }");
    try (ParquetWriter<Group> out =
        ExampleParquetWriter.builder(new LocalOutputFile(file)).withType(schema).build()) {
      for (Row row : table().collectAsList()) {
        out.write(
            new SimpleGroupFactory(schema)
                .newGroup()
                .append("y", row.getDouble(0))
                .append("x", row.getDouble(1))
                .append("local", 86_400_000_001_000L)
                .append("utc", 2_000_000_000L));
      }
    }
    Jobs.fit(file, folder.resolve("out"));
    assertThat(Jobs.answers(folder.resolve("out"))).isEqualTo(expected);
    assertThat(
            Sparks.session()
                .read()
                .parquet(folder + "/out/assignments")
                .selectExpr("string(local)", "unix_seconds(utc)")
                .first()
                .mkString(";"))
        .isEqualTo("1970-01-02 00:00:00.000001;2");
  }

  @Test
  void parquetVectorsGiveWhatCsvGives() throws IOException {
    String path = folder.resolve("in").toString();
    VectorAssembler assembler = new VectorAssembler().setInputCols(new String[] {"y", "x"});
    assembler.setOutputCol("v").transform(table()).select("v").write().parquet(path);
    assertFitsAlike(path);
  }

  @Test
  void catalogTableGivesWhatCsvGivesAndIsNotOverwritten() throws IOException {
    Path files = folder.resolve("files");
    table().write().option("path", files.toString()).saveAsTable("points");
    try {
      Path result = folder.resolve("out");
      Jobs.succeed(
          "fit", "--table", "default.points", "--output", result, "--rounds", 10, "--burn-in", 5);
      assertThat(Jobs.answers(result)).isEqualTo(expected);
      assertThat(Jobs.run("fit", "--table", "points", "--output", files, "--overwrite").err())
          .contains("overlaps");
    } finally {
      Sparks.session().sql("drop table points");
    }
    assertThat(Jobs.run("fit", "--table", "points", "--output", folder.resolve("none")).err())
        .contains("--table 'points' cannot be read")
        .hasLineCount(1);
  }

  @Test
  void libsvmAtPredictFollowsTheModelsWidth() throws IOException {
    Path fitted = folder.resolve("fitted");
    Jobs.fit(write("train.libsvm", lines("1 1:%.3f 2:%.3f")), fitted, "--truth", "label");
    Path wider = folder.resolve("wider");
    Jobs.Outcome outcome =
        Jobs.predict(fitted, write("wider.libsvm", lines("1 1:%.3f 2:%.3f 9:1")), wider);
    assertThat(Jobs.answers(wider)).isEqualTo(expected);
    assertThat(outcome.err()).contains("60 values with an index above the model's last, 2");
    Jobs.predict(fitted, write("narrow.libsvm", "1 1:100\n"), folder.resolve("narrow"));
    assertThat(Jobs.answers(folder.resolve("narrow"))).hasSize(1);
  }

  static Stream<Arguments> badFiles() {
    String good = "{\"x\":1.5,\"e\":[1,2]}\n\n{\"x\":2.5,\"e\":[3,4]}\n";
    return Stream.of(
        arguments("a.json", good + "{\"x\":3,\n", "line 4 of .*a.json, which is not valid JSON"),
        arguments("a.json", good + "{\"x\":3} {\"x\":4}", "line 4 of .* more than one JSON value"),
        arguments("a.json", "[{\"x\":3},{\"x\":4}]", "line 1 of .* is no JSON object"),
        arguments("a.json", good + "{\"x\":\"3o\"}", "'x' has '3o' in line 4 of"),
        arguments("a.json", good + "{\"e\":[1,\"b\"]}", "'e' has 'b' in line 4 of"),
        arguments("a.json", good + "{\"e\":\"failed\"}", "'e' has 'failed' in line 4 of"),
        arguments("a.json", good + "{\"e\":[1]}", "'e' has length 1 in line 4 of"),
        arguments("a.json", good + "{\"x\":Infinity}", "'x' has Infinity in line 4 of"),
        arguments("a.svm", "1 1:2\n0 2:1,5\n", "line 2 of .* has '2:1,5'"),
        arguments("a.svm", "1 1:2\n0 2:1 2:3\n", "line 2 of .* index 2 twice"),
        arguments("a.svm", "1 99999999999:2\n", "line 1 of .* the limit is"),
        arguments("a.orc", "ORC and then nothing of use", "not one whole ORC table"));
  }

  @ParameterizedTest(name = "{2}")
  @MethodSource("badFiles")
  void badFileIsRefusedWithItsPlace(String name, String text, String pattern) throws IOException {
    Jobs.Outcome outcome =
        Jobs.run("fit", "--input", write(name, text), "--output", folder.resolve("out"));
    assertThat(outcome.err()).containsPattern(pattern).hasLineCount(1);
    assertThat(outcome.code()).isEqualTo(2);
  }
}
