package stickbreak.core.internal.runtime.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.Trigamma;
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

  @Property(tries = 200, seed = "2")
  void risingFactorialsMatchTheGammaFunction(@ForAll long seed, @ForAll boolean whole) {
    double base = Math.exp(20 * Keys.uniform(seed, 0) - 12);
    double steps = whole ? Math.rint(30 * Keys.uniform(seed, 1)) : 30 * Keys.uniform(seed, 1);
    assertThat(Logs.rising(base, steps))
        .isCloseTo(LogGamma.value(base + steps) - LogGamma.value(base), within(1e-9));
    assertThat(Logs.rising(1e15, 100)).isCloseTo(100 * Math.log(1e15), within(1e-9));
  }

  @Test
  void logarithmsOfGammaVariatesAverageToTheDigamma() {
    Rng rng = new Rng(3);
    for (double shape : new double[] {1e-4, 0.3, 1, 25}) {
      assertThat(
              DoubleStream.generate(() -> rng.logGamma(shape))
                  .limit(40_000)
                  .average()
                  .orElseThrow())
          .isCloseTo(Digamma.value(shape), within(4 * Math.sqrt(Trigamma.value(shape) / 40_000)));
    }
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
