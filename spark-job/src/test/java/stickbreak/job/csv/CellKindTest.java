package stickbreak.job.csv;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CellKindTest {
  @ParameterizedTest
  @ValueSource(strings = {"1", "-007", " +2 ", "1.", ".5", "1E-3", "12345678901234567890"})
  void plainNumbersAreNumbers(String cell) {
    assertThat(CellKind.of(cell).isNumber()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"1,5", "1,234.5", "1 234", "$12", "40%", "(3)", "−2", "Inf", "1e999"})
  void numbersThatCouldBeMisreadAreNeitherNumbersNorText(String cell) {
    assertThat(CellKind.of(cell)).isEqualTo(CellKind.FORMATTED);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1d", "2f", "0x10", "1e", "e5", "2024-01-02", "12:30", "true"})
  void lookalikesAreText(String cell) {
    assertThat(CellKind.of(cell)).isEqualTo(CellKind.TEXT);
  }
}
