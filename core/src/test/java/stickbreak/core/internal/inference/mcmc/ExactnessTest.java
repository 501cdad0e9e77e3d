package stickbreak.core.internal.inference.mcmc;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import stickbreak.core.internal.bayes.prior.Concentration;
import stickbreak.core.internal.bayes.prior.PartitionPrior;
import stickbreak.core.internal.runtime.engine.DriverEngine;

/** Holds the production samplers, kernel and statistics to full enumeration on six rows. */
@Execution(ExecutionMode.CONCURRENT)
class ExactnessTest {
  private static final double TOLERANCE = 0.02;

  /** Samplers that mix more slowly on more shards need more rounds there. */
  record Case(String name, IntUnaryOperator rounds, IntFunction<Sampler> forShards) {
    @Override
    public String toString() {
      return name;
    }
  }

  static final List<Case> SAMPLERS =
      List.of(
          new Case(
              "anchored", shards -> 100_000 * Math.min(4, shards), shards -> new AnchoredSampler()),
          new Case("slice", shards -> 120_000, shards -> new SliceSampler()),
          new Case(
              "hybrid",
              shards -> 70_000 * Math.min(3, shards),
              shards -> new HybridSampler(shards, 2, 50)));
  private static final List<Enumeration.Likelihood> FAMILIES =
      List.of(Enumeration.LOCATION, Enumeration.GAUSSIAN);
  private static final List<Enumeration.Prior> PRIORS =
      List.of(Enumeration.DIRICHLET, Enumeration.PITMAN_YOR, Enumeration.FINITE);

  /**
   * Every sampler × prior × shard count. Families take turns, but all meet the Dirichlet process.
   */
  static List<Arguments> cases() {
    List<Arguments> cases = new ArrayList<>();
    int[] shardCounts = {1, 2, 3, 6};
    for (Case sampler : SAMPLERS) {
      for (int prior = 0; prior < PRIORS.size(); prior++) {
        for (int count = 0; count < shardCounts.length; count++) {
          for (Enumeration.Likelihood family :
              prior == 0 ? FAMILIES : List.of(FAMILIES.get((prior + count) % FAMILIES.size()))) {
            cases.add(Arguments.of(sampler, PRIORS.get(prior), family, shardCounts[count]));
          }
        }
      }
    }
    return cases;
  }

  private static Chains chains(
      Sampler sampler,
      PartitionPrior prior,
      Concentration concentration,
      Enumeration.Likelihood family,
      int shards) {
    Target target = new Target(family.family(), prior, family.rows().length);
    return new RoundChains(
        new DriverEngine(family.shards(shards)),
        target,
        sampler,
        concentration,
        List.of(InitialLabels.random(1)),
        7);
  }

  private static double totalVariation(
      Sampler sampler,
      int rounds,
      Enumeration.Prior prior,
      Enumeration.Likelihood family,
      int shards) {
    Chains chains =
        chains(sampler, prior.prior(), Concentration.fixed(prior.concentration()), family, shards);
    double variation =
        Enumeration.totalVariation(
            chains, rounds, Enumeration.posterior(family, prior.logProbability()));
    System.out.printf(
        "total variation %.4f: %s, %s, %s, %d shards%n",
        variation, sampler.getClass().getSimpleName(), prior, family, shards);
    return variation;
  }

  @ParameterizedTest(name = "{0}, {1}, {2}, {3} shards")
  @MethodSource("cases")
  void partitionsMatchEnumeration(
      Case sampler, Enumeration.Prior prior, Enumeration.Likelihood family, int shards) {
    assertThat(
            totalVariation(
                sampler.forShards.apply(shards),
                sampler.rounds.applyAsInt(shards),
                prior,
                family,
                shards))
        .isLessThan(TOLERANCE);
  }

  static List<Arguments> otherFamilies() {
    return SAMPLERS.stream()
        .flatMap(
            sampler -> OtherLikelihoods.ALL.stream().map(family -> Arguments.of(sampler, family)))
        .toList();
  }

  @ParameterizedTest(name = "{0}, {1}")
  @MethodSource("otherFamilies")
  void otherFamiliesAndMissingCellsMatchEnumeration(Case sampler, Enumeration.Likelihood family) {
    assertThat(
            totalVariation(
                sampler.forShards.apply(2),
                sampler.rounds.applyAsInt(3),
                Enumeration.DIRICHLET,
                family,
                2))
        .isLessThan(TOLERANCE);
  }

  @Test
  void anchorsThatMoveFailTheTest() {
    Sampler broken =
        (target, chain, keys, rng) -> {
          var sound =
              (AnchoredSampler.ShardSweep) new AnchoredSampler().plan(target, chain, keys, rng);
          return new AnchoredSampler.ShardSweep(
              sound.family(),
              sound.shared(),
              sound.sizes(),
              sound.priorWeights(),
              sound.uniforms(),
              0,
              sound.key(),
              sound.localMoves());
        };
    assertThat(totalVariation(broken, 100_000, Enumeration.DIRICHLET, Enumeration.LOCATION, 3))
        .isGreaterThan(TOLERANCE);
  }

  /** With an endless warm start no row is held back, as in the printed algorithm. */
  @Test
  void hybridWithoutItsRepairFailsTheTest() {
    Sampler broken = new HybridSampler(2, 1, Integer.MAX_VALUE);
    assertThat(totalVariation(broken, 100_000, Enumeration.DIRICHLET, Enumeration.LOCATION, 2))
        .isGreaterThan(TOLERANCE);
  }
}
