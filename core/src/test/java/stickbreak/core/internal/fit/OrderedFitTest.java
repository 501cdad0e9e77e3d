package stickbreak.core.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.checkpoint.Checkpoints;
import stickbreak.core.internal.settings.Settings;

class OrderedFitTest {
  /** Overlapping, so that labels keep changing, and with missing cells. */
  private static final Labelled TABLE =
      Planted.of(
          60,
          2,
          2,
          (group, column, rng) ->
              rng.below(12) == 0 ? Double.NaN : 1.2 * group + rng.uniform() + rng.uniform());

  private static final Settings SETTINGS =
      Settings.defaults()
          .with(Settings.SAMPLER, "ordered")
          .with(Settings.PARTITIONS, 2)
          .with(Settings.CHAINS, 2)
          .with(Settings.BURN_IN, 15)
          .with(Settings.ROUNDS, 30);

  private final MemoryShelf shelf = new MemoryShelf();
  private final List<Integer> resumedAfter = new ArrayList<>();

  private static final class Killed extends RuntimeException {}

  private FitResult fit(Settings settings, int killedAt) {
    AtomicLong seconds = new AtomicLong();
    FitListener listener =
        new FitListener() {
          @Override
          public void progress(String phase, long done, long total, int components) {
            seconds.addAndGet(10);
            if (phase.equals("sample") && done == killedAt) {
              throw new Killed();
            }
          }

          @Override
          public void resumed(int rounds) {
            resumedAfter.add(rounds);
          }
        };
    return Fit.run(
        TABLE.table(),
        settings,
        listener,
        new Continuity(null, new Checkpoints(shelf, true, seconds::get)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"pitman-yor", "geometric", "exchangeable"})
  void aResumedFitEndsInTheSameBits(String prior) {
    Settings settings = SETTINGS.with(Settings.PRIOR, prior);
    assertThatThrownBy(() -> fit(settings, 29)).isInstanceOf(Killed.class);
    FitResult resumed = fit(settings, -1);
    FitResult undisturbed = TABLE.fit(settings);
    assertThat(resumedAfter).containsExactly(25);
    assertThat(resumed.trace()).isEqualTo(undisturbed.trace());
    assertThat(resumed.summary().toJson().remove(List.of("seconds")))
        .isEqualTo(undisturbed.summary().toJson().remove(List.of("seconds")));
  }

  @Test
  void anAlphaThatNeedsTooManySticksIsRefused() {
    assertThatThrownBy(
            () ->
                SETTINGS
                    .with(Settings.PRIOR, "exchangeable")
                    .with(Settings.ALPHA, 101.0)
                    .validate())
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("--alpha of at most 100");
  }
}
