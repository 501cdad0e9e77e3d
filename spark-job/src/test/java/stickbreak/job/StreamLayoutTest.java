package stickbreak.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stickbreak.spark.Sparks;

/** Whatever columns later files have, Spark reads a stream's batches as one table. */
class StreamLayoutTest {
  @TempDir Path folder;

  private Jobs.Outcome stream() {
    return Jobs.succeed(
        "stream",
        "--input",
        folder.resolve("in"),
        "--output",
        folder.resolve("out"),
        "--columns",
        "x");
  }

  private Dataset<Row> output(String format, String entry) {
    return Sparks.session()
        .read()
        .format(format)
        .option("header", true)
        .load(folder.resolve("out").resolve(entry).toString());
  }

  private List<String> assignments(String format) {
    return output(format, "assignments").select("id", "x", "note").collectAsList().stream()
        .map(row -> row.mkString("|"))
        .toList();
  }

  @Test
  void csvFilesMayReorderDropAndAddColumns() throws IOException {
    Exports.text(folder.resolve("in/export 2026-03-02T10:00.csv"), "id,x,note\n0,0.5,a\n");
    stream();
    Exports.text(folder.resolve("in/b.csv"), "extra,NOTE,x,id\ne,b,1.5,1\n");
    Exports.text(folder.resolve("in/c.csv"), "x,id\n2.5,2\n");
    Exports.text(folder.resolve("in/c.csv.tmp"), "x,id\n2.5,2\n");

    assertThat(stream().err())
        .containsPattern("column 'extra' of \\S*b.csv")
        .containsPattern("no column 'note' in \\S*c.csv");
    assertThat(assignments("csv")).containsExactlyInAnyOrder("0|0.5|a", "1|1.5|b", "2|2.5|null");
  }

  @Test
  void parquetKeepsItsTypesAndSetsAsideARowThatTheyCannotHold() throws IOException {
    Path in = folder.resolve("in");
    Exports.query(in.resolve("10:00.parquet"), "parquet", "select 0 id, 1L x, array(1) note");
    Exports.query(in.resolve("b.parquet"), "parquet", "select 1 id, 1.5d x, array(2) note");
    stream();
    Exports.query(
        in.resolve("c.parquet"),
        "parquet",
        "select explode(array(2d, 2.5d)) id, 3 x, array(3L) note");

    stream();

    assertThat(assignments("parquet"))
        .containsExactlyInAnyOrder("0|1.0|ArraySeq(1)", "1|1.5|ArraySeq(2)", "2|3.0|ArraySeq(3)");
    assertThat(output("json", "bad_rows").select("reason", "row").collectAsList())
        .singleElement()
        .asString()
        .contains("Column 'id' has a value that its type in this stream, int,", "\"id\":2.5");
  }
}
