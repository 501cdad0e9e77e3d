package stickbreak.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stickbreak.spark.Sparks;
import stickbreak.spark.internal.ml.ModelFolder;

class StreamJobTest {
  private static final int ROWS = 300;
  private static final double[][] BLOBS = Sparks.blobs(4 * ROWS);

  @TempDir Path folder;
  private int arrived;

  @AfterEach
  void revive() {
    MortalFileSystem.FATAL_FILES.clear();
    MortalFileSystem.CHANGES_LEFT.set(Integer.MAX_VALUE);
  }

  private Path arrive(String name, List<String> lines) throws IOException {
    Path file = Files.write(Files.createDirectories(folder.resolve("in")).resolve(name), lines);
    return Files.setLastModifiedTime(file, FileTime.fromMillis(1_000_000L * ++arrived));
  }

  /** The last quarter of the rows has a cluster of its own. */
  private static List<String> lines(String format, int quarter, String... around) {
    List<String> lines = new ArrayList<>(List.of(around));
    for (int row = quarter * ROWS; row < (quarter + 1) * ROWS; row++) {
      lines.add(
          String.format(
              Locale.ROOT,
              format,
              row,
              BLOBS[row][0],
              BLOBS[row][1] + (quarter == 3 && row % 2 == 0 ? 200 : 0)));
    }
    return lines;
  }

  private Object[] stream(Object output, Object... more) {
    return Stream.concat(
            Stream.of("stream", "--input", folder.resolve("in"), "--output", output),
            Stream.of(more))
        .toArray();
  }

  private static List<String> sorted(Path output, String entry) throws IOException {
    List<String> lines = new ArrayList<>();
    try (Stream<Path> files = Files.walk(output.resolve(entry))) {
      for (Path file :
          files
              .filter(each -> each.getFileName().toString().matches("[^._].*\\.(csv|json)"))
              .toList()) {
        Files.readAllLines(file)
            .forEach(line -> lines.add(output.relativize(file.getParent()) + " " + line));
      }
    }
    return lines.stream().sorted().toList();
  }

  @Test
  void killedStreamEndsAsAnUndisturbedOne() throws IOException {
    arrive("a.csv", lines("%d,%f,%f", 0, "id,x,y"));
    arrive("b.csv", lines("%d,%f,%f", 1, "id,x,y", "9001,1,2,3", "9002,abc,1", "9003,1,inf"));
    arrive("empty.csv", List.of("id,x,y"));
    arrive("other.csv", List.of("name,x", "a,1"));
    arrive("d.csv", lines("%d,%f,%f", 3, "id,x,y"));
    Path calm = folder.resolve("calm");
    assertThat(Jobs.succeed(stream(calm)).out()).contains("900 rows in all", "approximate");

    Path killed = folder.resolve("killed");
    Sparks.session()
        .sparkContext()
        .hadoopConfiguration()
        .set("fs.mortal.impl", MortalFileSystem.class.getName());
    List<List<String>> kills =
        List.of(
            List.of("state-0"),
            List.of("state-1", "/commits/"),
            List.of("bad_rows/batch=1/part-"),
            List.of("state-2"),
            List.of("state-2", "model/model.json.gz"),
            List.of("state-5", "model/next-"));
    for (List<String> kill : kills) {
      MortalFileSystem.FATAL_FILES.addAll(kill);
      assertThat(Jobs.run(stream("mortal:" + killed)).code()).as("%s", kill).isNotZero();
      assertThat(MortalFileSystem.FATAL_FILES).isEmpty();
      revive();
      if (kills.indexOf(kill) > 0) {
        assertThat(
                ModelFolder.load(Sparks.session(), killed.resolve("model").toString()).clusters())
            .isGreaterThanOrEqualTo(3);
      }
    }
    Jobs.succeed(stream("mortal:" + killed));

    assertThat(killed.resolve("model/model.json.gz"))
        .hasSameBinaryContentAs(calm.resolve("model/model.json.gz"));
    assertThat(Jobs.summary(killed)).isEqualTo(Jobs.summary(calm));
    for (String entry : List.of("assignments", "bad_rows", "events")) {
      assertThat(sorted(killed, entry)).isEqualTo(sorted(calm, entry));
    }
    assertThat(
            sorted(killed, "assignments").stream()
                .filter(line -> !line.contains("cluster"))
                .map(line -> line.split("[ ,]", -1)[1]))
        .hasSize(3 * ROWS)
        .doesNotHaveDuplicates();
    assertThat(sorted(killed, "bad_rows")).hasSize(4);
    assertThat(String.join("\n", sorted(killed, "bad_rows")))
        .contains(
            "4 cells, not 3: 9001,1,2,3",
            "'x' has 'abc'",
            "'y' has 'inf'",
            "'y', which the input lacks");
    assertThat(sorted(killed, "events"))
        .anyMatch(line -> line.contains("\"batch\":4,\"event\":\"birth\""));
    assertThat(Jobs.summary(killed).get("exact").asBoolean(true)).isFalse();
    assertThat(Jobs.names(killed.resolve("_stream")))
        .containsExactly("spark", "state-4.json.gz", "state-5.json.gz");

    assertThat(Jobs.run(stream(calm, "--exclude", "x")).err()).contains("holds another stream");
    assertThat(Jobs.run(stream(calm, "--seed", 9)).code()).isEqualTo(2);
    assertThat(Jobs.run("fit", "--input", Jobs.CUSTOMERS, "--output", calm, "--overwrite").err())
        .contains("holds a stream");
    assertThat(Jobs.summary(calm)).isEqualTo(Jobs.summary(killed));
  }

  @Test
  void jsonGoesOnFromAFitAndSetsBadLinesAside() throws IOException {
    String format = "{\"batch\":\"r%d\",\"v\":[%f,%f]}";
    Path fitted = folder.resolve("fitted");
    Jobs.fit(Files.write(folder.resolve("first.json"), lines(format, 0)), fitted);
    arrive(
        "a.json",
        lines(
            format,
            1,
            "{\"v\":[1,2,3]}",
            "{\"v\":[1,\"two\"]}",
            "{\"v\":[1,Infinity]}",
            "{\"v\":"));
    assertThat(Jobs.run(stream(fitted)).err()).contains("not a stream's");

    Path out = folder.resolve("out");
    Jobs.succeed(stream(out, "--previous", fitted.resolve("model")));
    List<Row> rows =
        Sparks.session()
            .read()
            .parquet(out.resolve("assignments").toString())
            .select("input_batch", "cluster")
            .collectAsList();
    assertThat(rows)
        .hasSize(ROWS)
        .allMatch(
            row -> row.getInt(1) == Sparks.blobOf(Integer.parseInt(row.getString(0).substring(1))));
    assertThat(sorted(out, "bad_rows")).hasSize(4);
    assertThat(String.join("\n", sorted(out, "bad_rows")))
        .contains("length 3, not 2", "has 'two'", "Infinity", "not valid JSON");
  }

  @Test
  void warnsOnceOfAColumnThatWasConstantAtFirst() throws IOException {
    arrive("a.csv", lines("%d,%f,%f,7", 0, "id,x,y,late"));
    arrive("b.csv", lines("%1$d,%2$f,%3$f,%1$d", 1, "id,x,y,late"));
    assertThat(Jobs.succeed(stream(folder.resolve("out"))).err())
        .containsOnlyOnce("Left out for good")
        .contains("began with: 'late'.");
  }
}
