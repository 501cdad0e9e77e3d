package stickbreak.job.input.csv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static stickbreak.job.input.csv.CsvTables.numbers;
import static stickbreak.job.input.csv.CsvTables.open;
import static stickbreak.job.input.csv.CsvTables.texts;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stickbreak.core.BadInputException;
import stickbreak.job.input.Source.Kind;
import stickbreak.job.input.Where;

class QuantitiesTest {
  private static final Cells USUAL = new Cells(List.of());

  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("in.csv"), text);
  }

  @ParameterizedTest
  @org.junit.jupiter.params.provider.CsvSource(
      delimiter = '|',
      textBlock =
          """
          557,64 €          | COMMA | 557.64   | €
          -1.557,64\u00a0€  | COMMA | -1557.64 | €
          $12               | POINT | 12       | $
          -$1,200.5         | POINT | -1200.5  | $
          $-12              | POINT | -12      | $
          ($2.94)           | POINT | -2.94    | $
          $ (2.94)          | POINT | -2.94    | $
          (2,94) €          | COMMA | -2.94    | €
          $ -               | POINT | 0        | $
          R$ 5,5            | COMMA | 5.5      | R$
          CHF 1’200.50      | POINT | 1200.5   | CHF
          12 eur            | POINT | 12       | EUR
          40%               | POINT | 40       | %
          −2,9 %            | COMMA | -2.9     | %
          (2.94)            | POINT | -2.94    | ''
          2.94-             | POINT | -2.94    | ''
          557.6 kg          | POINT | 557.6    | kg
          12KG              | POINT | 12       | kg
          5 g               | POINT | 5        | g
          1.8m              | POINT | 1.8      | m
          -3 °C             | POINT | -3       | °C
          ５５７．６％      | POINT | 557.6    | %
          36 months         | POINT | 36       | month
          """)
  void quantityHasItsValueAndUnit(String cell, Notation notation, double value, String unit) {
    assertThat(USUAL.number(cell, notation)).isEqualTo(value);
    assertThat(USUAL.parse(cell).unit()).isEqualTo(unit);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "12A",
        "12 A",
        "3rd",
        "5G",
        "5g",
        "4K",
        "1990s",
        "2B",
        "A12",
        "TOP 10",
        "12 Jan",
        "9 am",
        "$5k",
        "(5",
        "-(5)",
        "$5%",
        "5-10 kg",
        "<5 kg",
        "1.2.3 kg",
        "(555) 1234",
        "- kg"
      })
  void codesAndPhrasesHaveNoValue(String cell) {
    assertThat(USUAL.parse(cell).isNumber()).isFalse();
  }

  @Test
  void columnsOfOneUnitAreNumbersAndKeepTheirCells() throws IOException {
    CsvSource source =
        open(file("a;b;c;d\n557,64 €;40%;(2,94);-5,5 kg\n1.200 €;0;3;NA\n3 €;7,5%;1;6 kg\n"));
    assertThat(numbers(source))
        .hasToString(
            "[[557.64, 40.0, -2.94, -5.5], [1200.0, 0.0, 3.0, null], [3.0, 7.5, 1.0, 6.0]]");
    assertThat(texts(source).get(0)).containsExactly("557,64 €", "40%", "(2,94)", "-5,5 kg");
    assertThat(source.warnings()).singleElement().asString().contains("a (€), b (%), d (kg)");
  }

  @ParameterizedTest
  @ValueSource(strings = {"$5 $6 €7", "5kg 6kg 7lb", "40% 50% 0.6"})
  void mixedUnitsAreRefusedByName(String cells) throws IOException {
    CsvSource source = open(file("x\n" + cells.replace(' ', '\n')));
    String[] each = cells.split(" ", -1);
    assertThatThrownBy(() -> source.countRows(List.of(0)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(
            "Column 'x' mixes units", "'" + each[0] + "' on line 2", "'" + each[2] + "' on line 4");
  }

  @Test
  void textWithSomeQuantitiesStaysTextAndAQuantityMayNameAColumn() throws IOException {
    CsvSource source = open(file("pack,100 m,5 km\n5 kg,9.6,757\n1 l,9.9,770\nlarge,9.7,764\n"));
    assertThat(source.header().names()).containsExactly("pack", "100 m", "5 km");
    assertThat(source.kind(0)).isEqualTo(Kind.TEXT);
    assertThat(source.countRows(List.of(1, 2))).isEqualTo(3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"x > 6", "x = '12 kg'", "replace(x, ' kg', '') = 12"})
  void whereSeesNumbersUnlessItSpellsTheUnit(String condition) throws IOException {
    Path input = file("x\n5 kg\n12 kg\n");
    assertThat(numbers(open(input, new Where(condition), CsvOptions.NONE, Piece.TO_END)))
        .hasToString("[[12.0]]");
  }
}
