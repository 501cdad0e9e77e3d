package stickbreak.core.internal.inference.mcmc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import stickbreak.core.internal.bayes.family.LocationFamily;
import stickbreak.core.internal.bayes.prior.Concentration;
import stickbreak.core.internal.bayes.prior.PartitionPrior;
import stickbreak.core.internal.bayes.prior.sticks.Forward;
import stickbreak.core.internal.bayes.prior.sticks.Stick;
import stickbreak.core.internal.inference.mcmc.ordered.OrderedChains;
import stickbreak.core.internal.mixture.sampler.PriorKind;
import stickbreak.core.internal.runtime.engine.DriverEngine;
import stickbreak.core.internal.runtime.engine.Gathering;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.math.Vectors;
import stickbreak.core.internal.runtime.settings.Choice;
import stickbreak.core.internal.runtime.settings.Settings;

/** The ordered sampler against the posterior over all partitions. */
@Execution(ExecutionMode.CONCURRENT)
class OrderedTest {
  private static final int ROWS = 5;
  private static final int ROUNDS = 25_000;
  private static final int SIMULATIONS = 100_000;
  private static final Enumeration.Likelihood THREE_POINTS =
      new Enumeration.Likelihood(
          "three",
          new LocationFamily(1, new double[] {0}, 25),
          new double[][] {{-3}, {0}, {3}},
          rows -> 0);

  private static Chains chains(
      Enumeration.Likelihood likelihood, int shards, String name, Concentration concentration) {
    PriorKind kind = Choice.named(List.of(PriorKind.values()), name);
    PartitionPrior prior = kind.partitions(Settings.defaults().with(PriorKind.DISCOUNT, 0.3));
    return new OrderedChains(
        Gathering.of(new DriverEngine(likelihood.shards(shards))),
        likelihood.family(),
        kind.weights(new Target(likelihood.family(), prior, likelihood.rows().length)),
        concentration,
        List.of(InitialLabels.random(3)),
        1);
  }

  static Stream<Arguments> closedLaws() {
    return Stream.concat(
        Stream.of(
            Arguments.of(Enumeration.DIRICHLET, Enumeration.GAUSSIAN.first(ROWS), 1),
            Arguments.of(Enumeration.PITMAN_YOR, Enumeration.LOCATION.first(ROWS), 3),
            Arguments.of(Enumeration.FINITE, Enumeration.LOCATION.first(ROWS), 1)),
        OtherLikelihoods.ALL.stream()
            .map(likelihood -> Arguments.of(Enumeration.DIRICHLET, likelihood.first(4), 3)));
  }

  @ParameterizedTest
  @MethodSource("closedLaws")
  void priorsWithAClosedLawAreExact(
      Enumeration.Prior prior, Enumeration.Likelihood likelihood, int shards) {
    int rounds = likelihood.rows().length < ROWS ? 10_000 : ROUNDS;
    Chains chains =
        chains(likelihood, shards, prior.name(), Concentration.fixed(prior.concentration()));
    assertThat(
            Enumeration.totalVariation(
                chains, rounds, Enumeration.posterior(likelihood, prior.logProbability())))
        .isLessThan(0.02);
  }

  /**
   * Also compares three posterior means: of α, of the first row's weight, and of its lying on the
   * first stick.
   */
  @ParameterizedTest
  @CsvSource({
    "geometric,1.5,1",
    "geometric,,3",
    "exchangeable,1.5,3",
    "exchangeable,,1",
    "dp,,3",
    "pitman-yor,,1",
    "mfm,,3"
  })
  void chainsAgreeWithSimulationFromThePrior(String name, @Nullable Double alpha, int shards) {
    Enumeration.Likelihood likelihood = Enumeration.LOCATION.first(ROWS);
    Map<Long, Double> evidence = Enumeration.posterior(likelihood, sizes -> 0);
    Map<List<Long>, Double> shapes = new HashMap<>();
    double[] expected = new double[3];
    double total = 0;
    Rng rng = new Rng(2);
    for (int done = 0; done < SIMULATIONS; done++) {
      double drawn = alpha != null ? alpha : rng.gamma(1) * (name.equals("mfm") ? 10 : 1);
      Forward draw = Forward.draw(name, drawn, 0.3, ROWS, rng);
      shapes.merge(shape(Arrays.stream(draw.sticks())), 1.0, Double::sum);
      double weight = Objects.requireNonNull(evidence.get(Enumeration.code(draw.sticks())));
      Vectors.add(expected, weight, figures(drawn, draw.firstRowsWeight(), draw.sticks()[0] + 1L));
      total += weight;
    }
    Map<List<Long>, Long> partitions =
        evidence.keySet().stream()
            .collect(
                Collectors.groupingBy(
                    code -> shape(code.toString().chars()), Collectors.counting()));
    Map<Long, Double> posterior =
        Enumeration.posterior(
            likelihood,
            sizes -> {
              List<Long> shape = Arrays.stream(sizes).asLongStream().sorted().boxed().toList();
              return Math.log(
                  shapes.getOrDefault(shape, 0.0) / (double) partitions.getOrDefault(shape, 0L));
            });

    Chains chains =
        chains(
            likelihood,
            shards,
            name,
            alpha == null ? Concentration.learnedFrom(1) : Concentration.fixed(alpha));
    assertThat(Enumeration.totalVariation(chains, ROUNDS, posterior)).isLessThan(0.02);
    if (List.of("geometric", "exchangeable").contains(name)) {
      double[] found = new double[3];
      chains.run(
          ROUNDS,
          true,
          draws -> {
            Draw draw = draws.get(0);
            Stick stick =
                Objects.requireNonNull(draw.sticks()).list(0).stream()
                    .filter(each -> each.component() == draw.labels()[0])
                    .findFirst()
                    .orElseThrow();
            Vectors.add(
                found, 1.0 / ROUNDS, figures(draw.concentration(), stick.weight(), stick.number()));
          });
      assertThat(found).containsExactly(Vectors.times(expected, 1 / total), within(0.015));
    }
  }

  private static double[] figures(double alpha, double weight, long stick) {
    return new double[] {alpha / (1 + alpha), weight, stick == 1 ? 1 : 0};
  }

  private static List<Long> shape(IntStream labels) {
    return labels
        .boxed()
        .collect(Collectors.groupingBy(label -> label, Collectors.counting()))
        .values()
        .stream()
        .sorted()
        .toList();
  }

  /** A state is the labels, the sticks and the ties. */
  @ParameterizedTest
  @ValueSource(strings = {"geometric", "exchangeable"})
  void statesAreVisitedInProportionToTheTracedPosterior(String name) {
    Chains chains = chains(THREE_POINTS, 1, name, Concentration.fixed(0.5));
    Map<String, Integer> visits = new HashMap<>();
    Map<String, Double> logPosteriors = new HashMap<>();
    chains.run(
        ROUNDS,
        true,
        draws -> {
          Relabelling kept = chains.snapshot().chains().get(0).relabelling();
          String state =
              Arrays.toString(draws.get(0).labels())
                  + Arrays.toString(kept.births())
                  + Arrays.toString(kept.places());
          visits.merge(state, 1, Integer::sum);
          logPosteriors.put(state, draws.get(0).logPosterior());
        });
    DoubleSummaryStatistics gaps =
        visits.entrySet().stream()
            .filter(state -> state.getValue() > 200)
            .mapToDouble(
                state ->
                    Math.log(state.getValue()) - logPosteriors.getOrDefault(state.getKey(), 0.0))
            .summaryStatistics();
    assertThat(gaps.getCount()).isGreaterThan(10);
    assertThat(gaps.getMax() - gaps.getMin()).isLessThan(0.35);
  }

  @Test
  void threePointsGiveTheKnownNumbersOfComponents() {
    double[] shares = new double[3];
    chains(THREE_POINTS, 1, "dp", Concentration.fixed(1))
        .run(ROUNDS, false, draws -> shares[draws.get(0).components().size() - 1] += 1.0 / ROUNDS);
    assertThat(shares).containsExactly(new double[] {0.003, 0.465, 0.532}, within(0.01));
  }

  @ParameterizedTest
  @CsvSource({
    "geometric,1e-300",
    "geometric,100",
    "exchangeable,1e-300",
    "exchangeable,100",
    "pitman-yor,1e-300",
    "dp,1e12"
  })
  void extremeConcentrationsStayFinite(String name, double alpha) {
    chains(Enumeration.LOCATION, 1, name, Concentration.fixed(alpha))
        .run(60, false, draws -> assertThat(draws.get(0).logPosterior()).isFinite());
  }
}
