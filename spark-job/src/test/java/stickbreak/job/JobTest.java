package stickbreak.job;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stickbreak.core.Scorer;
import stickbreak.core.internal.runtime.math.Contingency;
import stickbreak.spark.Sparks;

class JobTest {
  @TempDir static Path shared;
  @TempDir Path folder;

  private static Path fitted;
  private static Jobs.Outcome printed;

  @BeforeAll
  static void fitTheExample() {
    fitted = shared.resolve("fitted");
    printed =
        Jobs.succeed("fit", "--input", Jobs.CUSTOMERS, "--truth", "segment", "--output", fitted);
  }

  private static List<String> assignments(Path result) throws IOException {
    return Jobs.lines(result.resolve("assignments"));
  }

  private static List<String> cells(List<String> lines, int column) {
    return lines.stream().skip(1).map(line -> line.split(",", -1)[column]).toList();
  }

  private Path predict(Object input, Object... more) {
    Path result = folder.resolve("predicted");
    Jobs.predict(fitted, input, result, more);
    return result;
  }

  private static Dataset<Row> customers() {
    return Sparks.session()
        .read()
        .option("header", true)
        .option("inferSchema", true)
        .csv(Jobs.CUSTOMERS.toString());
  }

  @Test
  void fitFindsTheExamplesSegmentsWithNoSettings() throws IOException {
    JsonNode summary = Jobs.summary(fitted);
    assertThat(summary.get("rows").asInt()).isEqualTo(1000);
    assertThat(summary.get("clusters").asInt()).isEqualTo(5);
    assertThat(summary.get("ari").asDouble()).isGreaterThan(0.95);
    assertThat(summary.get("nmi").asDouble()).isGreaterThan(0.95);
    assertThat(summary.get("kernel").asText()).isEqualTo("vector");
    assertThat(summary.get("columns"))
        .map(JsonNode::asText)
        .containsExactly("visits", "basket", "discount");
    assertThat(Jobs.names(fitted))
        .containsExactly(
            "_SUCCESS", "assignments", "model", "report.html", "summary.json", "trace.csv");
  }

  @Test
  void tableGoesToStandardOutputAndProgressToStandardError() {
    assertThat(printed.out())
        .startsWith("Found 5 clusters")
        .containsPattern("cluster +rows +share +visits")
        .contains("The answer is stable", "coarser answer, give --clusters ", "ARI");
    assertThat(printed.err())
        .contains("Read 1,000 rows", "customer (text)", "sample")
        .doesNotContain("share");
  }

  @Test
  void assignmentsRepeatEachInputLineAndNumberClustersByFallingSize() throws IOException {
    List<String> input = Files.readAllLines(Jobs.CUSTOMERS);
    List<String> output = assignments(fitted);
    assertThat(output.get(0))
        .isEqualTo(input.get(0) + ",cluster,probability,component,log_density");
    assertThat(output)
        .zipSatisfy(input, (written, read) -> assertThat(written).startsWith(read + ","));
    int[] sizes = new int[5];
    cells(output, 5).forEach(cluster -> sizes[Integer.parseInt(cluster)]++);
    assertThat(IntStream.of(sizes).map(size -> -size).toArray()).isSorted();
  }

  @Test
  void summaryStillHasEveryFieldOfFormatVersionOne() throws IOException {
    JsonNode summary = Jobs.summary(fitted);
    try (InputStream in = JobTest.class.getResourceAsStream("summary-v1.json")) {
      JsonNode fixture = new ObjectMapper().readTree(in);
      assertThat(summary.get("format_version")).isEqualTo(fixture.get("format_version"));
      for (Map.Entry<String, JsonNode> field : fixture.properties()) {
        assertThat(summary.path(field.getKey()).getNodeType())
            .as(field.getKey())
            .isEqualTo(field.getValue().getNodeType());
      }
    }
  }

  @Test
  void predictReproducesTheFitsAssignments() throws IOException {
    Path result = predict(Jobs.CUSTOMERS, "--truth", "segment");
    assertThat(assignments(result)).isEqualTo(assignments(fitted));
    assertThat(Jobs.summary(result).get("ari")).isEqualTo(Jobs.summary(fitted).get("ari"));
  }

  @Test
  void predictFindsColumnsByNameAndWritesParquetForParquet() throws IOException {
    String input = folder.resolve("table").toString();
    customers().select("discount", "customer", "basket", "visits").write().parquet(input);
    Dataset<Row> written =
        Sparks.session().read().parquet(predict(input).resolve("assignments").toString());
    assertThat(written.collectAsList())
        .map(row -> String.valueOf(row.<Integer>getAs("cluster")))
        .isEqualTo(cells(assignments(fitted), 5));
  }

  @Test
  void predictCutsTheTreeAgain() throws IOException {
    Path result = folder.resolve("out");
    assertThat(Jobs.predict(fitted, Jobs.CUSTOMERS, result, "--clusters", 2).out())
        .contains("to 2 clusters, cut from the model's");
    assertThat(new HashSet<>(cells(assignments(result), 5))).containsOnly("0", "1");
  }

  @Test
  void scorerWithoutSparkLoadsTheJobsModel() throws IOException {
    Scorer scorer = Scorer.load(fitted.resolve("model"));
    String[] cells = assignments(fitted).get(1).split(",", -1);
    double[] row = Stream.of(cells).skip(1).limit(3).mapToDouble(Double::parseDouble).toArray();
    assertThat(scorer.score(row).cluster()).isEqualTo(Integer.parseInt(cells[5]));
    assertThat(scorer.score(row).logDensity()).isEqualTo(Double.parseDouble(cells[8]));
  }

  @Test
  void parquetFilesOnSparkGiveWhatCsvGivesOnTheDriver() throws IOException {
    Path input = folder.resolve("table");
    // Files of rising size, which Spark's own packing would read last to first.
    customers().where("customer <= 'C0100'").write().parquet(input + "/a");
    customers().where("customer > 'C0100'").write().parquet(input + "/b");
    Path fromCsv = folder.resolve("csv");
    Path fromParquet = folder.resolve("parquet");
    Jobs.fit(Jobs.CUSTOMERS, fromCsv, "--partitions", 3, "--engine", "driver");
    Jobs.fit(
        input + "/*",
        fromParquet,
        "--partitions",
        3,
        "--engine",
        "spark",
        "--output-format",
        "csv");
    assertThat(Jobs.summary(fromParquet).get("engine").asText()).isEqualTo("spark");
    assertThat(cells(assignments(fromParquet), 8)).isEqualTo(cells(assignments(fromCsv), 8));
    assertThat(Jobs.names(fromParquet)).isEqualTo(Jobs.names(fitted));
  }

  @Test
  void whereAndExcludeNarrowTheTable() throws IOException {
    Path result = folder.resolve("out");
    Jobs.fit(
        Jobs.CUSTOMERS,
        result,
        "--where",
        "segment = 'daily' or basket > 1000",
        "--exclude",
        "discount");
    assertThat(cells(assignments(result), 4))
        .hasSize((int) customers().where("segment = 'daily'").count())
        .containsOnly("daily");
    assertThat(Jobs.summary(result).get("columns"))
        .map(JsonNode::asText)
        .containsExactly("visits", "basket");
  }

  @Test
  void drawsHoldEachRowInEachKeptRound() throws IOException {
    Path result = folder.resolve("out");
    Jobs.fit(Jobs.CUSTOMERS, result, "--save-draws");
    List<String> draws = Jobs.lines(result.resolve("draws"));
    assertThat(draws.get(0)).isEqualTo("round,row,component");
    assertThat(draws).hasSize(1 + 10 * 1000);
    assertThat(draws.get(1)).startsWith("0,0,");
    assertThat(draws.get(10_000)).startsWith("9,999,");
    int[] components = cells(draws, 2).stream().limit(1000).mapToInt(Integer::parseInt).toArray();
    int[] segments = cells(assignments(result), 4).stream().mapToInt(String::hashCode).toArray();
    assertThat(Contingency.of(components, segments).adjustedRandIndex()).isGreaterThan(0.9);
  }

  @Test
  void drawsOfSeveralChainsNameTheirChain() throws IOException {
    Path result = folder.resolve("out");
    Jobs.fit(Jobs.CUSTOMERS, result, "--save-draws", "--chains", 2);
    List<String> draws = Jobs.lines(result.resolve("draws"));
    assertThat(draws.get(0)).isEqualTo("round,row,component,chain");
    assertThat(cells(draws, 3)).hasSize(2 * 10 * 1000).containsOnly("0", "1");
  }

  @Test
  void awkwardNamesAndCellsStayText() throws IOException {
    String header = "a.b,x`y,größe (cm),cluster,note";
    List<String> lines = new ArrayList<>(List.of(header));
    for (String line : Files.readAllLines(Jobs.CUSTOMERS).subList(1, 101)) {
      lines.add(line.substring(line.indexOf(',') + 1) + ",\" 007, \\ \"\"é\"\"\"");
    }
    Path result = folder.resolve("out [1]");
    Jobs.Outcome outcome = Jobs.fit(Files.write(folder.resolve("a [b] 100%.csv"), lines), result);
    List<String> output = assignments(result);
    assertThat(output.get(0)).startsWith(header.replace("cluster", "input_cluster") + ",cluster,");
    assertThat(output.get(1)).startsWith(lines.get(1));
    assertThat(outcome.out() + outcome.err()).contains("is written as 'input_cluster'");
    Jobs.succeed(
        "predict",
        "--model",
        result.resolve("model"),
        "--input",
        folder + "/a*.csv",
        "--output",
        folder.resolve("again"));
    assertThat(assignments(folder.resolve("again"))).isEqualTo(output);
  }

  @Test
  void bothCommandsWorkThroughAnotherHadoopFileSystem() throws IOException {
    Configuration hadoop = Sparks.session().sparkContext().hadoopConfiguration();
    hadoop.set("fs.viewfs.mounttable.jobs.link./data", folder.toUri().toString());
    Files.copy(Jobs.CUSTOMERS, folder.resolve("in.csv"));
    String data = "viewfs://jobs/data/";
    Jobs.fit(data + "in.csv", data + "first");
    Jobs.succeed(
        "predict",
        "--model",
        data + "first/model",
        "--input",
        data + "in.csv",
        "--output",
        data + "second");
    assertThat(folder.resolve("second/_SUCCESS")).exists();
    assertThat(assignments(folder.resolve("second")))
        .hasSize(1001)
        .isEqualTo(assignments(folder.resolve("first")));
  }
}
