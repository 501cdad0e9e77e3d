package stickbreak.core.internal.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class MathTest {
  @Property(tries = 500, seed = "1")
  void logarithmsAndExponentialsMatchTheJdk(@ForAll long seed) {
    double x = 1_400 * (Keys.uniform(seed, 0) - 0.5) * Math.pow(Keys.uniform(seed, 1), 8);
    assertThat(Logs.exp(x) / Math.exp(x)).isCloseTo(1, within(2e-13));
    assertThat(Logs.log(Math.exp(x)))
        .isCloseTo(Math.log(Math.exp(x)), within(1e-15 * Math.abs(x) + 1e-18));
    assertThat(Logs.log1p(Math.abs(x)))
        .isCloseTo(Math.log1p(Math.abs(x)), within(2e-15 * Math.abs(x)));
  }

  @Test
  void agreementMatchesAWorkedExample() {
    Contingency table = Contingency.of(new int[] {0, 0, 1, 1}, new int[] {0, 0, 1, 2});
    assertThat(table.adjustedRandIndex()).isCloseTo(4.0 / 7, within(1e-12));
    assertThat(table.normalisedMutualInformation()).isCloseTo(0.8, within(1e-12));
    assertThat(table.variationOfInformation()).isCloseTo(Math.log(2) / 2, within(1e-12));
  }

  @Test
  void theVoteIgnoresNamesAndOutvotesSlips() {
    List<int[]> draws =
        List.of(
            new int[] {0, 0, 1, 1, 1, 1},
            new int[] {1, 1, 1, 0, 0, 0},
            new int[] {2, 2, 2, 2, 0, 0});
    assertThat(Partitions.medoid(draws)).isEqualTo(1);
    assertThat(Partitions.vote(draws)).containsExactly(1, 1, 1, 0, 0, 0);
  }
}
