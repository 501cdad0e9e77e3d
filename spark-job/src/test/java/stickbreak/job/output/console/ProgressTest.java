package stickbreak.job.output.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class ProgressTest {
  private final StringWriter err = new StringWriter();
  private double now;

  @Test
  void timeLeftFollowsThePaceOfThePhaseAndLinesAreThrottled() {
    Progress progress = new Progress(new PrintWriter(err), () -> now);
    for (int round = 0; round <= 20; round++) {
      now = round / 10.0;
      progress.step("sample", round, 120, 3, "component");
    }
    assertThat(err.toString().lines())
        .containsExactly(
            "[0:00] sample", "[0:02] sample: step 20 of 120, 3 components, up to 10 s left");
  }
}
