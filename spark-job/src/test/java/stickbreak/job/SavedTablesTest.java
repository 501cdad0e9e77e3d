package stickbreak.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stickbreak.job.input.csv.Forms;
import stickbreak.spark.Sparks;

/** Delimited text through the whole job. FormsTest covers every form, as far as the table. */
class SavedTablesTest {
  @TempDir Path folder;

  /** The four added cells of each row. */
  private List<List<String>> answers(String form) throws IOException {
    Path result = folder.resolve(form).resolve("result");
    Jobs.fit(Forms.named(form).save(folder.resolve(form).resolve("input")), result);
    return Jobs.lines(result.resolve("assignments")).stream()
        .skip(1)
        .map(line -> Arrays.asList(line.split(",", -1)))
        .map(cells -> cells.subList(cells.size() - 4, cells.size()))
        .toList();
  }

  @Test
  void formsGiveTheCleanTablesAssignments() throws IOException {
    List<List<String>> clean = answers("clean");
    assertThat(clean).hasSize(Forms.ROWS);
    assertThat(clean.get(0).get(0)).isNotEqualTo(clean.get(1).get(0));
    for (String form : List.of("Excel's Unicode text", "thousands points", "no header", "bz2")) {
      assertThat(answers(form)).as(form).isEqualTo(clean);
    }
  }

  @Test
  void flagsReachTheReaderAndTheWriter() throws IOException {
    String text = "Title\n=a^1.234\nb^-999\nc^2.345\n";
    Path input = Files.writeString(folder.resolve("in.txt"), text);
    Path result = folder.resolve("result");
    String flags =
        "--delimiter ^ --encoding UTF-8 --decimal comma --header no --skip-lines 1 --missing -999"
            + " --keep-formulas";
    Jobs.fit(input, result, (Object[]) flags.split(" "));
    List<String> lines = Jobs.lines(result.resolve("assignments"));
    assertThat(lines.get(1)).startsWith("=a,1.234,0,");
    assertThat(lines.get(2)).isEqualTo("b,-999,,,,");
    assertThat(Jobs.summary(result).at("/profiles/0/centre/0").asDouble())
        .isBetween(1234.0, 2345.0);
  }

  @Test
  void arraysAndTextFromParquetFitIntoCsv() throws IOException {
    Path input = folder.resolve("table");
    Sparks.session()
        .sql("select x, array(1, 2) a, '=A1' t from values (-1.5d), (2.5d) as rows(x)")
        .coalesce(1)
        .write()
        .parquet(input.toString());
    Path result = folder.resolve("result");
    Jobs.fit(input, result, "--columns", "x", "--output-format", "csv");
    assertThat(Jobs.lines(result.resolve("assignments")).get(1)).startsWith("-1.5,\"[1,2]\",'=A1,");
  }
}
