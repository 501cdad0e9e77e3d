package stickbreak.core.internal.runtime.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stickbreak.core.internal.runtime.math.Rng;

class MixingTest {
  /** Four stationary autoregressive chains; the first is shifted and stretched. */
  private static double[][] chains(double correlation, double shift, double stretch) {
    Rng rng = new Rng(4);
    double[][] chains = new double[4][10_000];
    for (double[] chain : chains) {
      chain[0] = rng.normal();
      for (int round = 1; round < chain.length; round++) {
        chain[round] =
            correlation * chain[round - 1]
                + Math.sqrt(1 - correlation * correlation) * rng.normal();
      }
    }
    chains[0] = Arrays.stream(chains[0]).map(value -> shift + stretch * value).toArray();
    return chains;
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.5, 0.9})
  void effectiveSamplesMatchTheAutoregressiveFormula(double correlation) {
    Mixing mixing = Mixing.of(chains(correlation, 0, 1));
    assertThat(mixing.effectiveSamples() / (40_000 * (1 - correlation) / (1 + correlation)))
        .isCloseTo(1, within(0.12));
    assertThat(mixing.rHat()).isLessThan(1.01);
  }

  @Test
  void aChainWithAnotherCentreOrSpreadRaisesRHat() {
    assertThat(Mixing.of(chains(0.5, 1, 1)).rHat()).isGreaterThan(1.05);
    assertThat(Mixing.of(chains(0.5, 0, 3)).rHat()).isGreaterThan(1.05);
  }

  @Test
  void chainsStuckApartAreSaidNotToHaveConverged() {
    double[][] stuck = new double[2][200];
    assertThat(Diagnostics.of(Map.of("components", stuck)).warning(400, "components")).isEmpty();
    Arrays.fill(stuck[1], 1e-13);
    assertThat(Diagnostics.of(Map.of("components", stuck)).converged()).isTrue();
    Arrays.fill(stuck[1], 1);
    Diagnostics diagnostics = Diagnostics.of(Map.of("components", stuck));
    assertThat(diagnostics.converged()).isFalse();
    assertThat(diagnostics.warning(400, "components").orElseThrow().toString())
        .contains("has not converged", "components");
  }
}
