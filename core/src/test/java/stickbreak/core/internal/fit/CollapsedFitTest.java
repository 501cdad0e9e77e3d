package stickbreak.core.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import stickbreak.core.internal.checkpoint.Checkpoints;
import stickbreak.core.internal.settings.Settings;

class CollapsedFitTest {
  private static final Labelled TABLE =
      Labelled.blobs(90, new double[] {0, 0}, new double[] {12, 0}, new double[] {0, 12})
          .withHoles(0.03);
  private static final Settings COLLAPSED =
      Settings.defaults()
          .with(Settings.SAMPLER, "collapsed")
          .with(Settings.PARTITIONS, 3)
          .with(Settings.CHAINS, 2)
          .with(Settings.BURN_IN, 15)
          .with(Settings.ROUNDS, 20);

  private static final class Killed extends RuntimeException {}

  @Test
  void itIsExactAndSaysNothingOfAnchors() {
    FitSummary summary = TABLE.fit(COLLAPSED).summary();
    assertThat(summary.exact()).isTrue();
    assertThat(summary.clusters()).isEqualTo(3);
    assertThat(summary.samplerFindings()).isEmpty();
    assertThat(summary.warnings()).noneMatch(warning -> warning.contains("anchors"));
  }

  @Test
  void aKilledFitResumesToTheSameTrace() {
    Settings settings =
        COLLAPSED.with(Settings.MOVES, "gibbs,restricted-gibbs,particle-gibbs,ebb-flow,exchange");
    MemoryShelf shelf = new MemoryShelf();
    AtomicLong seconds = new AtomicLong();
    List<Integer> resumedAfter = new ArrayList<>();
    FitListener diesOnce =
        new FitListener() {
          @Override
          public void progress(String phase, long done, long total, int components) {
            seconds.addAndGet(10);
            if (phase.equals("sample") && done == 19 && resumedAfter.isEmpty()) {
              throw new Killed();
            }
          }

          @Override
          public void resumed(int rounds) {
            resumedAfter.add(rounds);
          }
        };
    Supplier<FitResult> fit =
        () ->
            Fit.run(
                TABLE.table(),
                settings,
                diesOnce,
                new Continuity(null, new Checkpoints(shelf, true, seconds::get)));
    assertThatThrownBy(fit::get).isInstanceOf(Killed.class);
    assertThat(fit.get().trace()).isEqualTo(TABLE.fit(settings).trace());
    assertThat(resumedAfter).containsExactly(15);
  }

  @Test
  void movesThatCannotServeAreRefused() {
    assertThatThrownBy(COLLAPSED.with(Settings.MOVES, "exchange")::validate)
        .hasMessageContaining("add another move");
    assertThatThrownBy(
            COLLAPSED.with(Settings.MOVES, "gibbs").with(Settings.SAMPLER, "slice")::validate)
        .hasMessageContaining("anchored, collapsed or consensus");
  }
}
