package stickbreak.job.input.csv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static stickbreak.job.input.csv.CsvTables.collect;
import static stickbreak.job.input.csv.CsvTables.open;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stickbreak.job.input.Where;

class TotalsTest {
  private static final Cells USUAL = new Cells(List.of());
  private static final String HEADER = "name,visits,spend\n";
  private static final String BODY = "a,19,557.64\nb,61,1617.36\nc,21,407.26\nd,57,1503.27\n";
  private static final String VALUES =
      "[19.0, 557.64], [61.0, 1617.36], [21.0, 407.26], [57.0, 1503.27]";

  /** Coins, small counts, rare events, prices, heavy tails, round sums and both signs. */
  private static final List<ToDoubleFunction<Random>> COLUMNS =
      List.of(
          random -> random.nextInt(2),
          random -> random.nextInt(6),
          random -> random.nextInt(8) == 0 ? 1 + random.nextInt(3) : 0,
          random -> 19.99 * random.nextInt(4),
          random -> Math.rint(Math.exp(2 + 2 * random.nextGaussian())),
          random -> 1000 * random.nextInt(10),
          random -> Math.exp(3 * random.nextGaussian()),
          random -> 10 * random.nextGaussian());

  @TempDir Path folder;

  private CsvSource read(String text) throws IOException {
    return open(Files.writeString(folder.resolve("in.csv"), text));
  }

  private static String values(CsvSource source) {
    source.countRows(List.of(1, 2));
    return collect(source, source.numbers(List.of(1, 2))).toString();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Yhteensä,158,4085.53\n",
        ",158,4085.53\n",
        "e,158,4085.54\n",
        ",Kaikki,4085.53\n",
        "All,39.5,4085.53\n",
        "All,158,4085.53\nAverage,39,1021\n",
        "Mean,39.5,1021.38\nAll,158,4085.53\n",
        "All,158,4085.53\nSource: CRM,,\n",
        "\nAll,158,4085.53\nSource: CRM\n",
        "```\n",
        "(4 rows)\n",
        "\nSource: CRM\nPrinted on Monday, by the till\n"
      })
  void rowsBelowTheTablePassThroughAndHaveNoValues(String below) throws IOException {
    CsvSource source = read(HEADER + BODY + below);
    int added = (int) below.strip().lines().count();
    assertThat(source.countRows(List.of())).isEqualTo(4 + added);
    assertThat(values(source)).isEqualTo("[" + VALUES + ", [null, null]".repeat(added) + "]");
    assertThat(source.rows().select(source.cell(0)).collectAsList().get(4).getString(0))
        .isEqualTo(below.strip().replaceFirst("(?s)[,\n].*", ""));
    assertThat(source.warnings()).anyMatch(warning -> warning.matches("Took lines? [67].* of .*"));
  }

  @Test
  void eachFileHasItsOwnTotalsAboveOrBelowAndLaterRowsStayData() throws IOException {
    Files.writeString(folder.resolve("a.csv"), HEADER + "World,158,4085.53\n" + BODY);
    Files.writeString(folder.resolve("b.csv"), HEADER + BODY + "All,158,4085.53\ne,7,8.5\n");
    assertThat(values(open(folder)))
        .isEqualTo("[[null, null], " + VALUES + ", " + VALUES + ", [null, null], [7.0, 8.5]]");
  }

  @Test
  void totalsAreFoundHoweverTheFileIsCutAndFiltered() throws IOException {
    String text =
        "name;visits;spend\n" + "a;3;1.200,5 €\n".repeat(40) + ";120;48.020,0 €\nQuelle\n";
    Path input = Files.writeString(folder.resolve("in.csv"), text);
    CsvSource source = open(input, null, CsvOptions.NONE, text.length() / 3 - 4);
    assertThat(values(source))
        .isEqualTo("[" + "[3.0, 1200.5], ".repeat(40) + "[null, null], [null, null]]");
    assertThat(source.warnings().toString()).containsPattern("lines? 42.* 43 of");
    assertThat(open(input, new Where("visits > 0"), CsvOptions.NONE, 400).countRows(List.of(2)))
        .isEqualTo(40);
  }

  @Test
  void labelAloneOnlyWarnsAndACutOffLineIsStillRefused() throws IOException {
    CsvSource source = read(HEADER + BODY + "Total,90,2000\n");
    assertThat(values(source)).endsWith("[90.0, 2000.0]]");
    assertThat(source.warnings()).singleElement().asString().contains("line 6", "read as data");
    assertThatThrownBy(() -> read(HEADER + BODY + "Eve Bl")).hasMessageStartingWith("Line 6 of");
  }

  @Property(tries = 3000, seed = "1")
  void ordinaryRowIsNeverTakenForTotals(
      @ForAll @IntRange(min = 2, max = 40) int height,
      @ForAll @IntRange(min = 1, max = 6) int width,
      @ForAll boolean sorted,
      @ForAll long seed) {
    Random random = new Random(seed);
    List<ToDoubleFunction<Random>> columns =
        random.ints(width, 0, COLUMNS.size()).mapToObj(COLUMNS::get).toList();
    List<double[]> rows = new ArrayList<>();
    for (int row = 0; row < height; row++) {
      rows.add(columns.stream().mapToDouble(column -> column.applyAsDouble(random)).toArray());
    }
    if (sorted) {
      rows.sort(Comparator.comparingDouble(row -> row[0]));
    }
    assertThat(summaries(rows)).isEmpty();
  }

  @Property(tries = 300, seed = "2")
  void unlabelledSumsOfRoundedAmountsAreFound(
      @ForAll @IntRange(min = 8, max = 200) int height,
      @ForAll @IntRange(min = 1, max = 4) int width,
      @ForAll long seed) {
    Random random = new Random(seed);
    List<double[]> rows = new ArrayList<>();
    IntStream.range(0, height).forEach(row -> rows.add(random.doubles(width, 0, 5000).toArray()));
    rows.add(
        IntStream.range(0, width)
            .mapToDouble(at -> rows.stream().mapToDouble(row -> row[at]).sum())
            .toArray());
    assertThat(summaries(rows)).containsExactly((long) height);
  }

  /** The rows that are taken for totals, when all are written with two decimals. */
  private static List<Long> summaries(List<double[]> rows) {
    FileEnds ends = new FileEnds(IntStream.range(0, rows.get(0).length).toArray(), USUAL);
    for (int line = 0; line < rows.size(); line++) {
      List<String> cells =
          DoubleStream.of(rows.get(line))
              .mapToObj(value -> BigDecimal.valueOf(value).setScale(2, RoundingMode.HALF_UP))
              .map(BigDecimal::toPlainString)
              .toList();
      TableRow row = new TableRow(0, line, cells, cells);
      if (line == 0) {
        ends.addFirst(row);
      } else {
        ends.add(row, data -> USUAL.parse(data.values()));
      }
    }
    return ends.judge().summaries().stream().map(TableRow::line).toList();
  }
}
