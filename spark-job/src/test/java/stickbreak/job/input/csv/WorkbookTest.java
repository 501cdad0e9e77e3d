package stickbreak.job.input.csv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static stickbreak.job.input.csv.CsvTables.given;
import static stickbreak.job.input.csv.CsvTables.numbers;
import static stickbreak.job.input.csv.CsvTables.open;
import static stickbreak.job.input.csv.CsvTables.texts;
import static stickbreak.job.input.csv.Workbooks.styled;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stickbreak.core.BadInputException;

class WorkbookTest {
  @TempDir Path folder;

  private Path book(String... rows) throws IOException {
    return new Workbooks().sheet("Data", rows).save(folder.resolve("in.xlsx"));
  }

  private static void assertRefused(Path input, CsvOptions options, String... words) {
    assertThatThrownBy(() -> numbers(open(input, null, options, Piece.TO_END)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(words)
        .hasMessageContaining(input.getFileName().toString());
  }

  @Test
  void cellsAreWrittenAsTheirFormatsMean() throws IOException {
    CsvSource source =
        open(
            book(
                "day|at|share|zip|span|took|x|ok|note",
                String.join(
                    "|",
                    styled(Workbooks.DATE, 45521),
                    styled(Workbooks.MOMENT, 45521.75),
                    styled(Workbooks.PERCENT, 0.405),
                    styled(Workbooks.PADDED, 501),
                    styled(Workbooks.DAYS, 2.5),
                    styled(Workbooks.ELAPSED, 1.5),
                    "557.63999999999999|<c t='b'><v>1</v></c>|a, \"b\"_x000D_\nc")));
    assertThat(texts(source))
        .containsExactly(
            List.of(
                "2024-08-17",
                "2024-08-17 18:00:00",
                "40.5%",
                "00501",
                "2.5",
                "36:00:00",
                "557.64",
                "true",
                "a, \"b\"\r\nc"));
    assertThat(source.whyNotNumeric(0)).contains("date");
    assertThat(CsvTables.collect(source, source.numbers(List.of(2, 4, 6, 7))))
        .hasToString("[[40.5, 2.5, 557.64, 1.0]]");
  }

  @Test
  void titleFormulasGapsAndTotalsAreReadAsInText() throws IOException {
    CsvSource source =
        open(
            book(
                "Sales",
                "",
                "x|y",
                "19|<c><f>A4*2</f><v>38.5</v></c>",
                "61|<c t='e'><f>NA()</f><v>#N/A</v></c>",
                "21|<c><f>A6*2</f><v/></c>",
                "57",
                "",
                "<c><f>SUM(A4:A7)</f><v>158</v></c>|Summe"));
    assertThat(source.header().names()).containsExactly("x", "y");
    assertThat(numbers(source))
        .hasToString("[[19.0, 38.5], [61.0, null], [21.0, null], [57.0, null], [null, null]]");
    assertThat(source.warnings().toString())
        .contains("Skipped 2 lines above", "1 formula with no saved value", "Took line 9 of");
  }

  @Test
  void errorAmongNumbersIsRefusedWithItsRow() throws IOException {
    Path input = book("x", "1", "", "<c t='e'><f>1/0</f><v>#DIV/0!</v></c>", "5", "3");
    assertRefused(input, CsvOptions.NONE, "'#DIV/0!' on line 4");
  }

  @Test
  void firstSheetWithATableIsReadUnlessAnotherIsNamed() throws IOException {
    Path input =
        new Workbooks()
            .sheet("Hidden", "x", "1")
            .sheet("Blank")
            .sheet("Cover", "Sales by month", "", "For the board")
            .sheet("May", "x", "2")
            .sheet("June", "x", "3")
            .save(folder.resolve("no-extension"));
    CsvSource first = open(input);
    assertThat(texts(first)).hasToString("[[2]]");
    assertThat(first.warnings()).singleElement().asString().contains("'May'", "--sheet");
    assertThat(texts(open(input, null, given("sheet", "june"), 16))).hasToString("[[3]]");
    assertThat(texts(open(input, null, given("sheet", "1"), 16))).hasToString("[[1]]");
    assertRefused(input, given("sheet", "July"), "'July'", "'May', 'June'");
  }

  @Test
  void workbooksBesideTextKeepTheirNumbersWhateverItsDecimalMark() throws IOException {
    new Workbooks().sheet("A", "x|y", "1.234|0.5").save(folder.resolve("a.xlsx"));
    Files.writeString(folder.resolve("b.csv"), "x;y\n1.234;2,5\n0,5;1\n");
    new Workbooks().sheet("C", "May", "y|x", "7|-2.5").save(folder.resolve("c.xlsx"));
    assertThat(numbers(open(folder)))
        .hasToString("[[1.234, 0.5], [1234.0, 2.5], [0.5, 1.0], [-2.5, 7.0]]");
  }

  @Test
  void whatIsNoWholeWorkbookOrIsTooLargeIsRefused() throws IOException {
    Path archive = Workbooks.zip(folder.resolve("a.zip"), Map.of("a.csv", "x\n1\n"));
    assertRefused(archive, CsvOptions.NONE, "Unpack the archive");
    assertRefused(book("x", "<c><v>1"), CsvOptions.NONE, "Line 2", "cannot be read as a workbook");
    Path input = book("x", "1");
    Files.write(input, Arrays.copyOf(Files.readAllBytes(input), 300));
    assertRefused(input, CsvOptions.NONE, "damaged");
    try (RandomAccessFile sparse = new RandomAccessFile(input.toFile(), "rw")) {
      sparse.setLength(Workbook.MOST_BYTES + 1);
    }
    assertRefused(input, CsvOptions.NONE, "more than 200 MB");
  }
}
