package stickbreak.job.output.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.functions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stickbreak.job.input.Source;
import stickbreak.job.input.csv.CsvTables;
import stickbreak.spark.internal.ml.Scoring;

class AssignmentsTest {
  private static final String ADDED = ",cluster,probability,component,log_density";

  @TempDir Path folder;

  /** Only rows whose first cell is there get an answer. */
  private List<String> written(String input, boolean keepFormulas) throws IOException {
    Source source = CsvTables.open(Files.writeString(folder.resolve("in.csv"), input));
    Column answer =
        functions.when(
            source.text(0).isNotNull(),
            functions.expr(
                "named_struct('cluster', 0, 'probability', 1d, 'component', 2, 'log_density',"
                    + " -3d)"));
    Path output = folder.resolve("out");
    try (ResultFolder result =
        new ResultFolder(output.toString(), false, null, List.of(), new Configuration())) {
      result.begin();
      new Assignments(source, Scoring.PLAIN.fields(), null, keepFormulas).write(result, answer);
      result.publish();
    }
    try (Stream<Path> parts = Files.list(output.resolve(ResultFolder.ASSIGNMENTS))) {
      return Files.readAllLines(
          parts.filter(part -> part.toString().endsWith(".csv")).findFirst().orElseThrow());
    }
  }

  @Test
  void everyRowAndCellComesOutAsItWentIn() throws IOException {
    assertThat(written("x;code;Cluster\n-1,50;007; a\\b \nNA;;\"\"\"q\"\"\"\n", false))
        .containsExactly(
            "x,code,input_Cluster" + ADDED,
            "\"-1,50\",007, a\\b ,0,1.0,2,-3.0",
            "NA,,\"\"\"q\"\"\",,,,");
  }

  @Test
  void formulasInCellsAndNamesStayText() throws IOException {
    assertThat(written("x,=A1\n-1,@B2\n-2,-3\n", false))
        .containsExactly("x,'=A1" + ADDED, "-1,'@B2,0,1.0,2,-3.0", "-2,-3,0,1.0,2,-3.0");
  }

  @Test
  void formulasAreKeptOnRequest() throws IOException {
    assertThat(written("x,=A1\n-1,@B2\n", true))
        .containsExactly("x,=A1" + ADDED, "-1,@B2,0,1.0,2,-3.0");
  }
}
