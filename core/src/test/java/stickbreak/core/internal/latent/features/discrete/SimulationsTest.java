package stickbreak.core.internal.latent.features.discrete;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestReporter;
import stickbreak.core.internal.latent.api.MembershipFit;
import stickbreak.core.internal.runtime.settings.Settings;

/** Holds the paper's errors. For more tables than the suite has time for, set -Dreplicates. */
class SimulationsTest {
  private static final int REPLICATES = Integer.getInteger("replicates", 0);

  @Test
  void binomialFeaturesReachThePapersError(TestReporter reporter) {
    assertThat(meanError(seed -> Simulation.binomial(seed, 800, false), 0.15, reporter))
        .isLessThan(0.15);
  }

  @Test
  void doubleFeaturesReachThePapersError(TestReporter reporter) {
    assertThat(meanError(seed -> Simulation.trinary(seed, 1000), 0.08, reporter)).isLessThan(0.08);
  }

  private static double meanError(
      LongFunction<Simulation> simulations, double target, TestReporter reporter) {
    double[] errors = new double[REPLICATES > 0 ? REPLICATES : 2];
    Map<Integer, Integer> counts = new TreeMap<>();
    for (int seed = 1; seed <= errors.length; seed++) {
      Simulation simulation = simulations.apply(seed);
      Settings settings = simulation.papersSettings();
      MembershipFit fit =
          simulation.fit(
              REPLICATES > 0
                  ? settings
                  : settings.with(Settings.BURN_IN, 10).with(Settings.ROUNDS, 20));
      double density =
          Arrays.stream(simulation.patterns()).map(Integer::bitCount).average().orElseThrow()
              / simulation.features();
      assertThat(density).as("the error of finding nothing").isGreaterThan(2 * target);
      errors[seed - 1] = simulation.error(fit.model());
      counts.merge(fit.model().parts(), 1, Integer::sum);
    }
    DoubleSummaryStatistics summary = Arrays.stream(errors).summaryStatistics();
    reporter.publishEntry(
        String.format(
            Locale.ROOT,
            "mean error %.3f, worst %.3f, tables by features found %s",
            summary.getAverage(),
            summary.getMax(),
            counts));
    return summary.getAverage();
  }
}
