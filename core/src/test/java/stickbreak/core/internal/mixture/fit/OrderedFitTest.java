package stickbreak.core.internal.mixture.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.mixture.sampler.PriorKind;
import stickbreak.core.internal.mixture.sampler.Samplers;
import stickbreak.core.internal.runtime.settings.Settings;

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
          .with(Samplers.SAMPLER, "ordered")
          .with(Settings.PARTITIONS, 2)
          .with(Settings.CHAINS, 2)
          .with(Settings.BURN_IN, 15)
          .with(Settings.ROUNDS, 30);

  @ParameterizedTest
  @ValueSource(strings = {"pitman-yor", "geometric", "exchangeable"})
  void aResumedFitEndsInTheSameBits(String prior) {
    Settings settings = SETTINGS.with(PriorKind.PRIOR, prior);
    Restarts restarts = new Restarts();
    restarts.kill(TABLE.table(), settings, 29);
    FitResult resumed = restarts.finish(TABLE.table(), settings);
    FitResult undisturbed = TABLE.fit(settings);
    assertThat(restarts.resumedAfter).containsExactly(25);
    assertThat(resumed.trace()).isEqualTo(undisturbed.trace());
    assertThat(resumed.summary().toJson().remove(List.of("seconds")))
        .isEqualTo(undisturbed.summary().toJson().remove(List.of("seconds")));
  }

  @Test
  void anAlphaThatNeedsTooManySticksIsRefused() {
    assertThatThrownBy(
            () ->
                FitSettings.validate(
                    SETTINGS.with(PriorKind.PRIOR, "exchangeable").with(PriorKind.ALPHA, 101.0)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("--alpha of at most 100");
  }
}
