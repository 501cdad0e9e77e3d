package stickbreak.core.internal.runtime.settings;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class MessageTest {
  @Test
  void settingsAreSpelledAndUsersTextIsNot() {
    Message message =
        Message.of(
            "'%s' needs {burn-in}, %s or %s.",
            "--seed {seed} %d", Settings.ROUNDS, Message.of("{chains} %,d", 1000));
    assertThat(message)
        .hasToString("'--seed {seed} %d' needs --burn-in, --rounds or --chains 1,000.");
    assertThat(message.spelled(name -> "<" + name + ">"))
        .isEqualTo("'--seed {seed} %d' needs <burn-in>, <rounds> or <chains> 1,000.");
  }
}
