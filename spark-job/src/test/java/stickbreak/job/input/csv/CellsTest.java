package stickbreak.job.input.csv;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CellsTest {
  private static final Cells USUAL = new Cells(List.of());

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          -007        | -7       | -7
          " +2 "      | 2        | 2
          −2          | -2       | -2
          1E-3        | 0.001    | 0.001
          1e+30       | 1e30     | 1e30
          1.          | 1        |
          .5          | 0.5      |
          1,5         |          | 1.5
          1,5e3       |          | 1500
          0,234       |          | 0.234
          1234.567    | 1234.567 |
          1,234       | 1234     | 1.234
          -1.234      | -1.234   | -1234
          1,234.5     | 1234.5   |
          1.234,5     |          | 1234.5
          1.234.567   |          | 1234567
          12,34,567.5 | 1234567.5|
          1 234       | 1234     | 1234
          1\u202f234,5|          | 1234.5
          1'234.5     | 1234.5   |
          1,234,5     |          |
          1,23.4      |          |
          1.234 567   |          |
          """)
  void numberDependsOnTheDecimalMark(String cell, Double withPoint, Double withComma) {
    assertThat(USUAL.number(cell, Notation.POINT)).isEqualTo(withPoint);
    assertThat(USUAL.number(cell, Notation.COMMA)).isEqualTo(withComma);
  }

  @ParameterizedTest
  @ValueSource(strings = {"=\"007\"", "3-", "Inf", "1e999"})
  void numbersThatCouldBeMisreadAreNeitherNumbersNorText(String cell) {
    assertThat(USUAL.kind(cell)).isEqualTo(CellKind.FORMATTED);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1d", "2f", "0x10", "1e", "e5", "2024-01-02", "12:30", "#DIV/0!"})
  void lookalikesAreText(String cell) {
    assertThat(USUAL.kind(cell)).isEqualTo(CellKind.TEXT);
  }

  @Test
  void noneIsACategoryButNoNumber() {
    assertThat(USUAL.kind("None")).isEqualTo(CellKind.MISSING);
    assertThat(USUAL.text(" None\u00a0")).isEqualTo("None");
    assertThat(USUAL.text("NA")).isNull();
  }

  @Test
  void numberDeclaredMissingIsSoInAnySpelling() {
    Cells cells = new Cells(List.of("-999", "Unknown"));
    assertThat(List.of("-999", "-999.00", "-999,0", "unknown"))
        .allMatch(cell -> cells.kind(cell) == CellKind.MISSING && cells.text(cell) == null);
    assertThat(cells.number("999", Notation.POINT)).isEqualTo(999);
  }
}
