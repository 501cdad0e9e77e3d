package stickbreak.core.internal.inference.mcmc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import stickbreak.core.internal.bayes.family.LocationFamily;
import stickbreak.core.internal.bayes.prior.Concentration;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.diagnostics.Mixing;
import stickbreak.core.internal.runtime.engine.DriverEngine;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.math.Vectors;

/** Holds the split-merge across shards, and the summed rounds, to known posteriors. */
@Execution(ExecutionMode.CONCURRENT)
class SharedMovesTest {
  private static final double TOLERANCE = 0.02;

  /** Leaves every label as it is. */
  private record NoSweep(int known) implements Sweep {
    @Override
    public long key() {
      return 0;
    }

    @Override
    public void run(Rows rows, int[] labels, float[] logPriorPredictive) {}
  }

  private record SplitMergeAlone() implements Sampler {
    @Override
    public boolean splitsOrMerges(int round) {
      return true;
    }

    @Override
    public Sweep plan(Target target, ChainState chain, RoundKeys keys, Rng rng) {
      return new NoSweep(chain.components().size());
    }
  }

  private static Sampler sampler(String name, Target target, Rows table) {
    return switch (name) {
      case "split-merge" -> new SplitMergeAlone();
      case "summed" -> new SummedSampler(table);
      default -> new CompositeSampler(new AnchoredSampler(), 0.5, target, table);
    };
  }

  private static Chains chains(
      String name, Enumeration.Prior prior, Enumeration.Likelihood family, int shards) {
    Target target = new Target(family.family(), prior.prior(), family.rows().length);
    return new RoundChains(
        new DriverEngine(family.shards(shards)),
        target,
        sampler(name, target, family.shards(1).get(0)),
        Concentration.fixed(prior.concentration()),
        List.of(InitialLabels.random(1)),
        7);
  }

  static List<Arguments> cases() {
    List<Arguments> cases = new ArrayList<>();
    List<Enumeration.Prior> priors =
        List.of(Enumeration.DIRICHLET, Enumeration.PITMAN_YOR, Enumeration.FINITE);
    Map<String, Integer> rounds =
        new TreeMap<>(Map.of("split-merge", 120_000, "summed", 25_000, "default", 40_000));
    rounds.forEach(
        (name, count) -> {
          for (int turn = 0; turn < priors.size(); turn++) {
            cases.add(
                Arguments.of(
                    name,
                    priors.get(turn),
                    (cases.size() % 2 == 0 ? Enumeration.LOCATION : Enumeration.GAUSSIAN).first(5),
                    2 + turn,
                    count));
          }
        });
    OtherLikelihoods.ALL.forEach(
        family ->
            cases.add(Arguments.of("default", Enumeration.DIRICHLET, family.first(4), 2, 25_000)));
    return cases;
  }

  @ParameterizedTest(name = "{0}, {1}, {2}, {3} shards")
  @MethodSource("cases")
  void partitionsMatchEnumeration(
      String name, Enumeration.Prior prior, Enumeration.Likelihood family, int shards, int rounds) {
    double variation =
        Enumeration.totalVariation(
            chains(name, prior, family, shards),
            rounds,
            Enumeration.posterior(family, prior.logProbability()));
    System.out.printf(
        "total variation %.4f: %s, %s, %s, %d shards%n", variation, name, prior, family, shards);
    assertThat(variation).isLessThan(TOLERANCE);
  }

  /**
   * With centres that the prior pins down, the rows say nothing. Many rows make batches and heavy
   * births.
   */
  @ParameterizedTest
  @CsvSource({"split-merge, 30, 60000", "summed, 300, 6000"})
  void rowsThatSayNothingLeaveThePriorsNumberOfComponents(String name, int rows, int rounds) {
    Rng rng = new Rng(3);
    double[][] values = new double[rows][];
    Arrays.setAll(values, row -> new double[] {rng.normal()});
    Enumeration.Likelihood flat =
        new Enumeration.Likelihood(
            "flat", new LocationFamily(1, new double[1], 1e-12), values, unused -> 0);
    double expected = 0;
    for (int row = 0; row < rows; row++) {
      expected += (0.7 + 0.3 * expected) / (0.7 + row);
    }
    Chains chains = chains(name, Enumeration.PITMAN_YOR, flat, 2);
    DoubleStream.Builder counts = DoubleStream.builder();
    chains.run(rounds, false, draws -> counts.add(draws.get(0).components().size()));
    double[] trace = counts.build().toArray();
    double mean = Vectors.sum(trace) / rounds;
    double error =
        Math.sqrt(
            (Vectors.dot(trace, trace) / rounds - mean * mean)
                / Mixing.of(new double[][] {trace}).effectiveSamples());

    assertThat(error).isLessThan(0.04 * expected);
    assertThat(mean).isCloseTo(expected, within(4 * error));
  }
}
