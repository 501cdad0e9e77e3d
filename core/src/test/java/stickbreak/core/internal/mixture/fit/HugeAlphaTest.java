package stickbreak.core.internal.mixture.fit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.mixture.sampler.PriorKind;
import stickbreak.core.internal.mixture.sampler.Samplers;
import stickbreak.core.internal.runtime.settings.Settings;

class HugeAlphaTest {
  @ParameterizedTest
  @CsvSource({
    "slice, dp, 1e9, sticks",
    "slice, dp, 1e300, sticks",
    "slice, pitman-yor, 1e9, sticks",
    "slice, mfm, 1e6, sticks",
    "anchored, mfm, 1e9, at most 1000000",
    "ordered, mfm, 1e9, at most 1000000"
  })
  void anAlphaThatCannotBeHeldIsRefusedByName(
      String sampler, String prior, double alpha, String cause) {
    Settings settings =
        Settings.defaults()
            .with(Samplers.SAMPLER, sampler)
            .with(PriorKind.PRIOR, prior)
            .with(PriorKind.ALPHA, alpha);
    assertThatThrownBy(() -> Labelled.blobs(100, new double[2]).fit(settings))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("--alpha", cause);
  }
}
