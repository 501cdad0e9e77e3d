package stickbreak.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import stickbreak.spark.Sparks;

/** Compares tables with those that a release recorded. */
final class Recorded {
  /** Processors differ in the last digits of a sum. */
  private static final double TOLERANCE = 1e-6;

  private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?([eE]-?\\d+)?");

  private Recorded() {}

  /** A file or folder of CSV, as text, or of Parquet. */
  static Dataset<Row> table(Path path) throws IOException {
    try (Stream<Path> files = Files.walk(path)) {
      boolean parquet = files.anyMatch(file -> file.toString().endsWith(".parquet"));
      return Sparks.session()
          .read()
          .option("header", true)
          .format(parquet ? "parquet" : "csv")
          .load(path.toString());
    }
  }

  /** Columns that {@code recorded} lacks are additions, and pass. */
  static void assertSameRows(Dataset<Row> actual, Dataset<Row> recorded) {
    assertSameLines(lines(actual.selectExpr(recorded.columns())), lines(recorded));
  }

  static List<String> lines(Dataset<Row> table) {
    return table.selectExpr("to_json(struct(*))").collectAsList().stream()
        .map(row -> row.getString(0))
        .toList();
  }

  static void assertSameLines(List<String> actual, List<String> recorded) {
    assertThat(actual).isNotEmpty().hasSameSizeAs(recorded);
    for (int at = 0; at < actual.size(); at++) {
      assertThat(NUMBER.matcher(actual.get(at)).replaceAll("#"))
          .isEqualTo(NUMBER.matcher(recorded.get(at)).replaceAll("#"));
      assertThat(numbers(actual.get(at)))
          .as(actual.get(at))
          .containsExactly(numbers(recorded.get(at)), within(TOLERANCE));
    }
  }

  static double[] numbers(String text) {
    return NUMBER
        .matcher(text)
        .results()
        .map(MatchResult::group)
        .mapToDouble(Double::parseDouble)
        .toArray();
  }
}
