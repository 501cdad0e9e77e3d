package stickbreak.job.input.csv;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import stickbreak.job.input.Source.Kind;

class FormsTest {
  private static final List<Integer> VALUES = List.of(1, 2, 3);

  @ParameterizedTest
  @MethodSource("stickbreak.job.input.csv.Forms#all")
  void formGivesTheCleanTable(Forms.Form form, @TempDir Path folder) throws IOException {
    CsvSource source = CsvTables.open(form.save(folder));
    assertThat(IntStream.range(0, source.header().size()).mapToObj(source::kind))
        .containsExactly(Kind.TEXT, Kind.NUMBER, Kind.NUMBER, Kind.BOOLEAN, Kind.TEXT);
    assertThat(source.header().names()).isEqualTo(names(form));
    assertThat(source.countRows(VALUES)).isEqualTo(Forms.ROWS);
    List<Row> rows =
        source.rows().select(source.numbers(VALUES), source.texts(List.of(0, 4))).collectAsList();
    assertThat(rows.stream().map(row -> List.of(row.getList(0), row.getList(1))))
        .isEqualTo(Forms.rows().stream().map(FormsTest::meaning).toList());
  }

  private static List<String> names(Forms.Form form) {
    return switch (form.name()) {
      case "no header", "comment and no header" ->
          List.of("column_1", "column_2", "column_3", "column_4", "column_5");
      case "repeated names" -> List.of("name", "x", "X_2", "x_3", "name_2");
      case "awkward names" -> List.of("NAME", "a.b", "Size (`cm`)", "is\nmember", "no te");
      default -> Forms.NAMES;
    };
  }

  private static List<List<?>> meaning(List<String> row) {
    return List.of(
        Arrays.asList(
            row.get(1).isEmpty() ? null : Double.valueOf(row.get(1)),
            Double.valueOf(row.get(2)),
            row.get(3).equals("true") ? 1.0 : 0.0),
        List.of(row.get(0), row.get(4)));
  }
}
