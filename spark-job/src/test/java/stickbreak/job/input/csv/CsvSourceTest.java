package stickbreak.job.input.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static stickbreak.job.input.csv.CsvTables.given;
import static stickbreak.job.input.csv.CsvTables.numbers;
import static stickbreak.job.input.csv.CsvTables.open;
import static stickbreak.job.input.csv.CsvTables.texts;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import stickbreak.core.BadInputException;
import stickbreak.job.input.Where;

class CsvSourceTest {
  /** Longer than what is sniffed. */
  private static final String LONG_START = "x,y\n" + "1,a\n".repeat(20_000);

  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("in.csv"), text);
  }

  private Path file(String text, Charset charset) throws IOException {
    return Files.writeString(folder.resolve("in.csv"), text, charset);
  }

  private static void assertRefused(Path input, String... words) {
    assertThatThrownBy(() -> open(input).countRows(List.of(0)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(words)
        .hasMessageNotContaining("\n");
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        arguments("{\"x\": 1}\n", "looks like JSON"),
        arguments("<html><p>Sign in</p></html>\n", "looks like HTML"),
        arguments("PK\3\4rest", "save the sheet as CSV"),
        arguments("\n,,\n", "is empty"),
        arguments("x,y\n", "has a header and no rows"),
        arguments("x,y\n1,2\n3\n", "Line 3 of"),
        arguments("x,y\n1,2\n3,4,5\n", "has 3 cells where the header has 2"),
        arguments("x,y\n1,5,7\n2,5,8\n", "fills 2 cells above rows of 3"),
        arguments("x,y\n1,\"a\n2,b\n", "Close each quote"),
        arguments("x,y\n1.5,\"a\nb\"\n2.5,b\n\"1,5\",c\n", "'1,5' on line 5"),
        arguments("Title\n\nx,y\n1,a\n2,b\n1O,c\n", "Column 'x' has '1O' on line 6"),
        arguments("x,y\noops,1\n2,3\n4,5\n", "'oops' on line 2"),
        arguments("x,y\nkg,cm\n2,3\n4,5\n", "if it holds units"),
        arguments("x\n1\nInf\n", "not a plain, finite number"),
        arguments("x\ntrue\nfalse\nmaybe\n", "neither true nor false"),
        arguments("x;y\n1.234;1\n2.345;1\n3,4;1\n", "--decimal"));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void whatCouldBeMisreadIsRefused(String text, String words) throws IOException {
    assertRefused(file(text), words);
  }

  static Stream<Arguments> doubts() {
    return Stream.of(
        arguments("x\n\"1,234\"\n7\n", "decimal", "point", "[[1234.0], [7.0]]"),
        arguments("x\n\"1,234\"\n7\n", "decimal", "comma", "[[1.234], [7.0]]"),
        arguments("x;y\n1.234;7\n", "decimal", "comma", "[[1234.0, 7.0]]"),
        arguments("1,2\n5,3\n9,4\n", "header", "yes", "[[5.0, 3.0], [9.0, 4.0]]"),
        arguments("1,2\n5,3\n", "header", "no", "[[1.0, 2.0], [5.0, 3.0]]"),
        arguments("x,7\n5,3\n9,4\n", "header", "yes", "[[5.0, 3.0], [9.0, 4.0]]"),
        arguments("Title\n5,3,1\n", "skip-lines", "1", "[[5.0, 3.0, 1.0]]"),
        arguments("x\n1\n2\nlost\n", "missing", "lost", "[[1.0], [2.0], [null]]"));
  }

  @ParameterizedTest
  @MethodSource("doubts")
  void doubtNamesTheFlagThatSettlesIt(String text, String flag, String value, String table)
      throws IOException {
    Path input = file(text);
    assertRefused(input, "--" + flag);
    assertThat(numbers(open(input, null, given(flag, value), Piece.TO_END))).hasToString(table);
  }

  @Test
  void delimitersThatFitEquallyNeedTheFlag() throws IOException {
    Path input = file("a;b|c\nd;e|f\n");
    assertRefused(input, "--delimiter");
    assertThat(texts(open(input, null, given("delimiter", "|"), Piece.TO_END)))
        .hasToString("[[d;e, f]]");
  }

  static Stream<Arguments> evidence() {
    return Stream.of(
        arguments("x\n1,234\n0,5\n", "[[1.234], [0.5]]"),
        arguments("x\n1,234\n1,234,567\n", "[[1234.0], [1234567.0]]"),
        arguments("x,y\n1.234,7\n", "[[1.234, 7.0]]"),
        arguments("1,5;2,5\n3,5;1,5\n", "[[1.5, 2.5], [3.5, 1.5]]"),
        arguments("1.5 2.5\n3.5 1.5\n", "[[1.5, 2.5], [3.5, 1.5]]"),
        arguments(",0,1\n0,0.5,7.5\n1,0.5,2.5\n", "[[0.0, 0.5, 7.5], [1.0, 0.5, 2.5]]"),
        arguments("2019,2020\n5,3\n9,4\n", "[[5.0, 3.0], [9.0, 4.0]]"),
        arguments("Source,till\n\nx,y\n5,3\n9,4\n", "[[5.0, 3.0], [9.0, 4.0]]"),
        arguments("x,y\n\nNA,NA\n5,3\n9,4\n", "[[null, null], [5.0, 3.0], [9.0, 4.0]]"),
        arguments("x\ty\n\t3\n9\t\n", "[[null, 3.0], [9.0, null]]"),
        arguments("x\ty\tz\n\t \"3\"\t\n9\t\t1\n", "[[null, 3.0, null], [9.0, null, 1.0]]"));
  }

  @ParameterizedTest
  @MethodSource("evidence")
  void evidenceInTheFileNeedsNoFlag(String text, String table) throws IOException {
    assertThat(numbers(open(file(text)))).hasToString(table);
  }

  @Test
  void guessesAreSaidAloudWithTheirFlags() throws IOException {
    assertThat(open(file("x,y\n1,a\n")).warnings()).isEmpty();
    CsvSource source = open(file("Café\nx;y\n1.234;0,5\n", ISO_8859_1));
    assertThat(numbers(source)).hasToString("[[1234.0, 0.5]]");
    assertThat(source.warnings().toString()).contains("--encoding", "--skip-lines", "--decimal");
    assertThat(open(file("5,3\n9,4\n")).warnings().toString()).contains("--header yes");
    assertThat(open(file("id,x\na,1\nTotal,1\n")).warnings().toString()).contains("totals");
  }

  @Test
  void tableOfWordsHasAHeaderUnlessItsFirstRowRecurs() throws IOException {
    assertThat(texts(open(file("colour,size\nred,big\nred,small\n")))).hasSize(2);
    assertThat(texts(open(file("red,big\nblue,big\nred,small\n")))).hasSize(3);
  }

  @Test
  void datesAndCodesAreRecognised() throws IOException {
    CsvSource source = open(file("day,code,x\n2024-01-02,007,7\n2024-01-03,120,0\n"));
    assertThat(source.whyNotNumeric(0)).contains("date");
    assertThat(List.of(source.zeroPadded(1), source.zeroPadded(2))).containsExactly(true, false);
  }

  @ParameterizedTest
  @ValueSource(strings = {"windows-1251", "Shift_JIS"})
  void otherScriptsNeedTheirCodePageNamed(String name) throws IOException {
    Path input = file("x,y\n1,Москва\n", Charset.forName(name));
    assertRefused(input, "Line 2", "--encoding");
    assertThat(texts(open(input, null, given("encoding", name), Piece.TO_END)))
        .hasToString("[[1, Москва]]");
  }

  @Test
  void codePageIsFoundLateInAFileButAMixtureIsRefused() throws IOException {
    Path input = file(LONG_START + "2,é\n", ISO_8859_1);
    assertThat(texts(open(input, null, CsvOptions.NONE, 50_000))).endsWith(List.of("2", "é"));
    Files.writeString(input, "3,é\n", UTF_8, StandardOpenOption.APPEND);
    assertRefused(input, "Line 20002", "is not UTF-8");
  }

  @Test
  void damagedAndBinaryFilesAreRefused() throws IOException {
    byte[] whole = Forms.named("gz").bytes();
    Path packed = folder.resolve("in.csv.gz");
    assertRefused(Files.write(packed, Arrays.copyOf(whole, whole.length - 12)), "be unpacked");
    assertRefused(Files.writeString(packed, "x,y\n1,2\n"), "be unpacked");
    byte[] noise = new byte[5_000];
    new Random(1).nextBytes(noise);
    assertRefused(Files.write(folder.resolve("in.csv"), noise), "is not text");
  }

  @Test
  void rowsPastTheLimitsAreRefused() throws IOException {
    assertRefused(file("1,".repeat(Records.MOST_CELLS) + "1\n"), "20,000 columns");
    String endless = "a".repeat(Lines.LONGEST + 100_000);
    assertRefused(file(endless), "Line 1 ", "10,000,000 characters");
    assertRefused(file(LONG_START + "2,\"" + endless), "Line 20002", "10,000,000 characters");
  }

  static Stream<Arguments> cuts() {
    return Stream.of(
        arguments("plain é", "\r\n", "UTF-8"),
        arguments("plain", "\r", "UTF-8"),
        arguments("\"two\n9,\"\"lines\"\"\n\"", "\r\n", "UTF-8"),
        arguments("\"\u0a0a\u220d\n9,lines\"", "\r\n", "UTF-16LE"));
  }

  @ParameterizedTest
  @MethodSource("cuts")
  void fileIsSplitAndNoRowChanges(String note, String ending, String charset) throws IOException {
    String rows =
        IntStream.range(0, 6)
            .mapToObj(row -> row + "," + note + ending)
            .collect(Collectors.joining());
    Path input = file("x,note" + ending + rows, Charset.forName(charset));
    List<List<Object>> whole = texts(open(input));
    assertThat(whole).hasSize(6);
    CsvSource source = open(input, null, CsvOptions.NONE, Files.size(input) / 7);
    assertThat(texts(source)).isEqualTo(whole);
    assertThat(source.rows().javaRDD().getNumPartitions()).isGreaterThan(6);
  }

  @Test
  void strayQuoteAmongQuotedLineBreaksChangesNoRow() throws IOException {
    Path input = file("x,note\n1,5\" disk\n" + "2,\"a\n3,b\"\n".repeat(5));
    assertThat(texts(open(input, null, CsvOptions.NONE, 16)))
        .hasSize(6)
        .isEqualTo(texts(open(input)));
  }

  @Test
  void linesAreCountedAcrossPieces() throws IOException {
    CsvSource source = open(file("x\n" + "10\n".repeat(20) + "oops\n"), null, CsvOptions.NONE, 16);
    assertThatThrownBy(() -> source.countRows(List.of(0)))
        .hasMessageContaining("'oops' on line 22");
    assertThat(source.place(10)).startsWith("line 12 of");
  }

  @Test
  void filesOfAFolderMayDifferInEncodingTitleAndLetterCase() throws IOException {
    Files.writeString(folder.resolve("b.csv"), "March\n\nX,y\n2.5,é\n", ISO_8859_1);
    Files.writeString(folder.resolve("a.csv"), "x,y\n1,a\n");
    Files.writeString(folder.resolve("ab.csv"), "x,y\n");
    Files.writeString(folder.resolve("_notes"), "not a table");
    assertThat(texts(open(folder))).hasToString("[[1, a], [2.5, é]]");
  }

  @Test
  void whereSeesNumbersAndTruthValues() throws IOException {
    Path input = file("x;n;ok\n9,5;1;true\n010,5;02;true\nNA;3;true\n11;4;false\n");
    Where where = new Where("X > 10 and ok and n = 2");
    CsvSource source = open(input, where, CsvOptions.NONE, Piece.TO_END);
    assertThat(source.countRows(List.of(0))).isEqualTo(1);
    assertThat(texts(source)).hasToString("[[010,5, 02, true]]");
  }

  @Test
  void whereCanDropABadCell() throws IOException {
    Where where = new Where("x <> 'oops'");
    assertThat(numbers(open(file("x\n1\noops\n2\n"), where, CsvOptions.NONE, Piece.TO_END)))
        .hasToString("[[1.0], [2.0]]");
  }

  @ParameterizedTest
  @ValueSource(strings = {"delimiter", "encoding", "decimal", "header", "skip-lines"})
  void flagWithABadValueIsRefused(String flag) {
    assertThatThrownBy(() -> given(flag, "nonsense"))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("--" + flag + " must be");
  }
}
