package stickbreak.job.csv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import stickbreak.core.BadInputException;
import stickbreak.job.input.Features;
import stickbreak.job.input.InputFiles;
import stickbreak.job.input.Where;
import stickbreak.spark.Sparks;

class CsvSourceTest {
  private static final List<List<String>> PLAIN = List.of(List.of("1", "a"), List.of("2.5", "b"));

  @TempDir Path folder;

  private static CsvSource open(Path input, Where where, long pieceBytes) throws IOException {
    SparkSession spark = Sparks.session();
    InputFiles files =
        InputFiles.find(input.toString(), spark.sparkContext().hadoopConfiguration());
    return new CsvSource(spark, files, where, pieceBytes);
  }

  private static CsvSource open(Path input) throws IOException {
    return open(input, null, Piece.TO_END);
  }

  private static List<List<String>> cells(CsvSource source) {
    return source.rows().collectAsList().stream()
        .map(row -> IntStream.range(0, row.size()).mapToObj(row::getString).toList())
        .toList();
  }

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("in.csv"), text);
  }

  private static void assertRefused(Path input, String words) {
    assertThatThrownBy(() -> open(input).countCompleteRows(List.of(0)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(words);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x,y\n1,a\n2.5,b",
        "\ufeffx,y\r\n1,a\r\n2.5,b\r\n",
        "x,y\r1,a\r2.5,b\r",
        "\n\"x\", y \n\n\"1\",\"a\"\n,\n2.5,b\n\n"
      })
  void spellingsOfOneTableReadAlike(String text) throws IOException {
    CsvSource source = open(file(text));
    assertThat(source.header().names()).containsExactly("x", "y");
    assertThat(cells(source)).isEqualTo(PLAIN);
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        arguments("x;y\n1,5;2\n", "separated by semicolons"),
        arguments("x\ty\n1\t2\n", "separated by tabs"),
        arguments("Sales,,\nx,y,z\n1,2,3\n", "looks like a title"),
        arguments("{\"x\": 1}\n", "looks like JSON"),
        arguments("x,y\n1,2\n3\n", "Line 3 of"),
        arguments("x,y\n1,2\n3,4,5\n", "has 3 cells where the header has 2"),
        arguments("x,y\n1,\"a\n2,b\n", "close each quote"),
        arguments("x,y\n1,\"a\nb\"\n\"1,5\",c\n", "'1,5' on line 4"),
        arguments("x,y\n1,a\n,b\n", "an empty cell on line 3"));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void whatCouldBeMisreadIsRefused(String text, String words) throws IOException {
    assertRefused(file(text), words);
  }

  @Test
  void otherEncodingsAreRefused() throws IOException {
    Path input = folder.resolve("in.csv");
    assertRefused(
        Files.writeString(input, "x,y\n1,é\n", StandardCharsets.ISO_8859_1), "is not UTF-8");
    assertRefused(
        Files.writeString(input, "x,y\n1,a\n", StandardCharsets.UTF_16LE), "is not UTF-8");
  }

  @Test
  void gzipIsReadWholeOrRefused() throws IOException {
    Path input = folder.resolve("in.csv.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(input))) {
      out.write("x,y\n1,a\n2.5,b\n".getBytes(StandardCharsets.UTF_8));
    }
    assertThat(cells(open(input, null, 4))).isEqualTo(PLAIN);
    byte[] whole = Files.readAllBytes(input);
    assertRefused(
        Files.write(input, Arrays.copyOf(whole, whole.length - 12)), "cannot be unpacked");
  }

  @ParameterizedTest
  @ValueSource(strings = {"plain é", "\"two\n9,lines\""})
  void cuttingAFileIntoPiecesChangesNoRow(String note) throws IOException {
    String rows =
        IntStream.range(0, 6)
            .mapToObj(row -> row + "," + note + "\r\n")
            .collect(Collectors.joining());
    Path input = file("x,note\r\n" + rows);
    List<List<String>> whole = cells(open(input));
    assertThat(whole).hasSize(6);
    for (int bytes : new int[] {7, 8, 13, 20}) {
      assertThat(cells(open(input, null, bytes))).isEqualTo(whole);
    }
  }

  @Test
  void linesAreCountedAcrossPieces() throws IOException {
    CsvSource source = open(file("x\n" + "10\n".repeat(20) + "oops\n"), null, 16);
    assertThatThrownBy(() -> source.countCompleteRows(List.of(0)))
        .hasMessageContaining("'oops' on line 22");
  }

  @Test
  void filesOfAFolderAreReadByNameAndMustShareTheirHeader() throws IOException {
    Files.writeString(folder.resolve("b.csv"), "x,y\n2.5,b\n");
    Files.writeString(folder.resolve("a.csv"), "x,y\n1,a\n");
    Files.writeString(folder.resolve("_notes"), "not a table");
    assertThat(cells(open(folder))).isEqualTo(PLAIN);
    Files.writeString(folder.resolve("c.csv"), "y,x\nc,3\n");
    assertRefused(folder, "is not the header of the first file");
  }

  @Test
  void whereComparesNumbersAsNumbersAndCanDropMissingCells() throws IOException {
    CsvSource source = open(file("x,y\n9,a\n010,b\nNA,c\n"), new Where("x > 9"), Piece.TO_END);
    assertThat(source.countCompleteRows(List.of(0))).isEqualTo(1);
    assertThat(cells(source)).containsExactly(List.of("010", "b"));
  }

  @Test
  void rowOfTotalsGetsAWarning() throws IOException {
    assertThat(open(file("id,x\na,1\nb,2\n")).warnings()).isEmpty();
    assertThat(open(file("id,x\na,1\nTotal,1\n")).warnings())
        .singleElement()
        .asString()
        .contains("totals");
  }

  @Test
  void defaultFeaturesAreTheNamedNumericColumns() throws IOException {
    CsvSource source = open(file(",x,day,X,label\n0,1,2024-01-02,5,1\n1,2,2024-01-03,6,2\n"));
    Features features = Features.choose(source, List.of(), List.of(), 4);
    assertThat(features.names()).containsExactly("x", "X_2");
    assertThat(features.leftOut())
        .isEqualTo(Map.of("column_1", "no name", "day", "text", "label", "truth"));
  }
}
