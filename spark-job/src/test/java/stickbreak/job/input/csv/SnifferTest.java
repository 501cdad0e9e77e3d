package stickbreak.job.input.csv;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringReader;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.constraints.StringLength;

class SnifferTest {
  private static final Cells USUAL = new Cells(List.of());
  private static final List<String> WORDS =
      List.of("red", "a, b", "a;b", "a|b", "say \"hi\"", "two\nlines", "Zoë", "NA", "");

  record Style(String delimiter, String ending, String title, boolean header, boolean trailing) {}

  record Notating(String thousands, char mark) {}

  @Provide
  Arbitrary<Style> styles() {
    Arbitrary<Boolean> either = Arbitraries.of(true, false);
    return Combinators.combine(
            Arbitraries.of(",", ";", "\t", "|"),
            Arbitraries.of("\n", "\r\n", "\r"),
            Arbitraries.of("", "\ufeff", "Sales\n", "Sales\n\n", "\"Top\" sales\nby shop\n\n"),
            either,
            either)
        .as(Style::new)
        .filter(style -> style.header() || !style.title().equals("Sales\n"));
  }

  @Provide
  Arbitrary<Notating> notatings() {
    return Combinators.combine(
            Arbitraries.of("", ",", ".", " ", "\u00a0", "'"), Arbitraries.of('.', ','))
        .as(Notating::new)
        .filter(notating -> !notating.thousands().equals(String.valueOf(notating.mark())));
  }

  @Property(tries = 500, seed = "1")
  void savedTableIsReadBack(
      @ForAll("styles") Style style,
      @ForAll("notatings") Notating notating,
      @ForAll @IntRange(min = 2, max = 5) int width,
      @ForAll @IntRange(min = 4, max = 30) int height,
      @ForAll long seed)
      throws IOException {
    List<List<String>> rows = table(width, height, notating, new Random(seed));
    List<String> names = IntStream.range(0, width).mapToObj(column -> "c " + column).toList();
    StringBuilder text = new StringBuilder(style.title().replace("\n", style.ending()));
    String ending = (style.trailing() ? style.delimiter() : "") + style.ending();
    if (style.header()) {
      text.append(Forms.line(names, style.delimiter())).append(ending);
    }
    rows.forEach(row -> text.append(Forms.line(row, style.delimiter())).append(ending));

    TextLayout layout = sniff(text.toString()).orElseThrow();
    assertThat(layout.dialect().delimiter()).as("%s", text).isEqualTo(style.delimiter().charAt(0));
    assertThat(layout.names().stream().limit(width))
        .as("%s", text)
        .isEqualTo(style.header() ? names : List.of());
    assertThat(read(text.toString(), layout).stream().map(row -> row.subList(0, width)))
        .as("%s", text)
        .isEqualTo(rows);
  }

  @Property(tries = 1500, seed = "2")
  void anyTextGivesALayoutOrAFaultWithALine(
      @ForAll
          @StringLength(max = 30)
          @Chars({'1', '2', 'a', '.', ',', ';', '\t', '"', ' ', '\n', '\r'})
          String text)
      throws IOException {
    try {
      Optional<TextLayout> layout = sniff(text);
      if (layout.isPresent()) {
        assertThat(read(text, layout.get())).allMatch(row -> row.size() == layout.get().width());
      }
    } catch (PieceFault fault) {
      assertThat(fault.line()).isBetween(1L, text.lines().count());
    }
  }

  @Property(tries = 1000, seed = "3")
  void numberKeepsItsValueInAnyNotation(
      @ForAll @LongRange(min = -999_999_999_999L, max = 999_999_999_999L) long digits,
      @ForAll @IntRange(max = 5) int decimals,
      @ForAll("notatings") Notating notating) {
    BigDecimal number = BigDecimal.valueOf(digits, decimals);
    String cell =
        Forms.numbers(notating.thousands(), notating.mark()).apply(number.toPlainString());
    assertThat(USUAL.number(cell, notating.mark() == '.' ? Notation.POINT : Notation.COMMA))
        .isEqualTo(Double.valueOf(number.toPlainString()));
  }

  @Provide
  Arbitrary<String> unicode() {
    return Arbitraries.of("UTF-8", "UTF-16LE", "UTF-16BE");
  }

  @Property(tries = 200, seed = "4")
  void unicodeIsRecognisedWithOrWithoutItsMark(
      @ForAll("unicode") String charset,
      @ForAll boolean marked,
      @ForAll @StringLength(max = 20) @Chars({'a', 'é', 'Ж', '一', '語'}) String word)
      throws IOException {
    String text = (marked ? "\ufeff" : "") + "name,x\n" + (word + ",12.5\n").repeat(3);
    byte[] bytes = text.getBytes(Charset.forName(charset));
    assertThat(TextEncoding.of(bytes, Optional.empty()).name()).isEqualTo(charset);
  }

  /** The last column is numbers; each other is numbers or words. */
  private static List<List<String>> table(int width, int height, Notating notating, Random random) {
    List<List<String>> rows = new ArrayList<>();
    IntStream.range(0, height).forEach(row -> rows.add(new ArrayList<>()));
    for (int column = 0; column < width; column++) {
      boolean words = column < width - 1 && random.nextBoolean();
      for (List<String> row : rows) {
        String number = BigDecimal.valueOf(random.nextInt(2_000_000) - 9_999, 2).toPlainString();
        row.add(
            words
                ? WORDS.get(random.nextInt(WORDS.size()))
                : Forms.numbers(notating.thousands(), notating.mark()).apply(number));
      }
    }
    return rows;
  }

  private static Optional<TextLayout> sniff(String text) throws IOException {
    return new Sniffer(CsvOptions.NONE).sniff(new Lines(new StringReader(text)));
  }

  private static List<List<String>> read(String text, TextLayout layout) throws IOException {
    Lines lines = new Lines(new StringReader(text));
    lines.skipByteOrderMark();
    for (int line = 1; line <= layout.skip(); line++) {
      lines.next(line);
    }
    Records records = new Records(lines, layout.dialect(), layout.skip());
    List<List<String>> rows = new ArrayList<>();
    for (List<String> cells = records.next(); cells != null; cells = records.next()) {
      rows.add(layout.fit(cells, records.line));
    }
    return rows;
  }
}
