package stickbreak.job.output.files;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FormulasTest {
  @ParameterizedTest
  @ValueSource(strings = {"=1+1", "+A1", "-A1", "-2+3", "@SUM(A1)", " =A1", "\t=A1", "=\"007\""})
  void formulaGetsAnApostrophe(String text) {
    assertThat(Formulas.defuse(text)).isEqualTo("'" + text);
  }

  @ParameterizedTest
  @ValueSource(strings = {"-1", "+2.5", "-1.234,5", "-1 234", "-1e-3", "-5%", "-", "", "a=b"})
  void numbersAndOtherTextStay(String text) {
    assertThat(Formulas.defuse(text)).isEqualTo(text);
  }
}
