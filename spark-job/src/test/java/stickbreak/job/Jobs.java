package stickbreak.job;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.spark.sql.DataFrameReader;
import stickbreak.spark.Sparks;

/** Runs the job in this JVM, on the tests' Spark session. */
public final class Jobs {
  public static final Path ROOT = Path.of("").toAbsolutePath().getParent();
  static final Path CUSTOMERS = ROOT.resolve("examples/customers.csv");

  public record Outcome(int code, String out, String err) {}

  private Jobs() {}

  public static Outcome run(Object... words) {
    try {
      // As in a JVM of the job's own, so that tests may edit the files that they write.
      FileSystem.getLocal(Sparks.session().sparkContext().hadoopConfiguration())
          .setWriteChecksum(false);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] args = Stream.of(words).map(String::valueOf).toArray(String[]::new);
    int code = new Main(new PrintWriter(out), new PrintWriter(err)).run(args);
    return new Outcome(code, out.toString(), err.toString());
  }

  static Outcome succeed(Object... words) {
    Outcome outcome = run(words);
    assertThat(outcome.code()).as(outcome.err()).isZero();
    return outcome;
  }

  /** A fit with a short chain. */
  static Outcome fit(Object input, Object output, Object... more) {
    Stream<Object> words =
        Stream.of("fit", "--input", input, "--output", output, "--rounds", 10, "--burn-in", 5);
    return succeed(Stream.concat(words, Stream.of(more)).toArray());
  }

  static Outcome predict(Path fitted, Object input, Object output, Object... more) {
    Stream<Object> words =
        Stream.of(
            "predict", "--model", fitted.resolve("model"), "--input", input, "--output", output);
    return succeed(Stream.concat(words, Stream.of(more)).toArray());
  }

  /** Each row's cluster and log density, in either output format. */
  static List<String> answers(Path result) throws IOException {
    Path folder = result.resolve("assignments");
    List<String> answers = new ArrayList<>();
    for (String part : names(folder)) {
      if (part.startsWith("part-")) {
        DataFrameReader reader = Sparks.session().read().option("header", true);
        reader
            .format(part.endsWith(".csv") ? "csv" : "parquet")
            .load(folder.resolve(part).toString())
            .select("cluster", "log_density")
            .collectAsList()
            .forEach(row -> answers.add(row.mkString(",")));
      }
    }
    return answers;
  }

  static JsonNode summary(Path result) throws IOException {
    return new ObjectMapper().readTree(result.resolve("summary.json").toFile());
  }

  /** The lines of a folder's CSV parts, under one header. */
  static List<String> lines(Path folder) throws IOException {
    List<String> lines = new ArrayList<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path part : files.filter(file -> file.toString().endsWith(".csv")).sorted().toList()) {
        Files.readAllLines(part).stream().skip(lines.isEmpty() ? 0 : 1).forEach(lines::add);
      }
    }
    return lines;
  }

  public static List<String> names(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }
}
