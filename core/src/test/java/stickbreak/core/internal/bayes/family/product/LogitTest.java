package stickbreak.core.internal.bayes.family.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.math.Weights;

class LogitTest {
  @ParameterizedTest
  @CsvSource({
    "0, 1000, -3, 16",
    "0, 0.01, -8, 1",
    "1, 50, -12, 9",
    "0.3, 2, 0, 0.01",
    "1e7, 1e9, -9, 4"
  })
  void drawsMatchQuadrature(double count, double exposure, double mean, double variance) {
    Logit logit = new Logit(count, exposure, mean, variance);
    Rng rng = new Rng(3);
    double[] draws = DoubleStream.generate(() -> logit.draw(rng)).limit(20_000).sorted().toArray();
    double range = draws[draws.length - 1] - draws[0];
    double[] grid =
        IntStream.range(0, 20_000).mapToDouble(at -> draws[0] + range * (at / 1e4 - 0.5)).toArray();
    double[] shares =
        Arrays.stream(grid)
            .map(
                at ->
                    count * at
                        - exposure * Math.exp(at)
                        - (at - mean) * (at - mean) / (2 * variance))
            .toArray();
    Weights.normaliseLogs(shares, shares.length);
    for (double level : new double[] {0.02, 0.25, 0.5, 0.75, 0.98}) {
      double quantile = draws[(int) (level * draws.length)];
      assertThat(
              IntStream.range(0, grid.length)
                  .filter(at -> grid[at] < quantile)
                  .mapToDouble(at -> shares[at])
                  .sum())
          .isCloseTo(level, within(4 * Math.sqrt(level * (1 - level) / draws.length)));
    }
    assertThat(logit.logExpectation())
        .isCloseTo(
            Math.log(
                IntStream.range(0, grid.length)
                    .mapToDouble(at -> shares[at] * Math.exp(grid[at]))
                    .sum()),
            within(0.15));
  }
}
