package stickbreak.core.internal.inference.mcmc.collapsed;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.LogGamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import stickbreak.core.internal.bayes.family.Posterior;
import stickbreak.core.internal.inference.mcmc.Enumeration;
import stickbreak.core.internal.runtime.data.Extras;
import stickbreak.core.internal.runtime.data.RowBlock;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.math.Rng;

/** Holds each move to full enumeration on five rows. Few particles show a fault soonest. */
@Execution(ExecutionMode.CONCURRENT)
class MovesTest {
  private static final double TOLERANCE = 0.02;
  private static final int ROWS = 5;
  private static final List<Enumeration.Prior> PRIORS =
      List.of(Enumeration.DIRICHLET, Enumeration.PITMAN_YOR, Enumeration.FINITE);
  private static final List<Enumeration.Likelihood> FAMILIES =
      List.of(Enumeration.LOCATION.first(ROWS), Enumeration.GAUSSIAN.first(ROWS));

  /** One move, and how often to apply it. */
  record Case(Move move, int steps) {}

  private static final List<Case> CASES =
      List.of(
          new Case(SplitMerge.SEQUENTIAL, 100_000),
          new Case(SplitMerge.RESTRICTED_GIBBS, 100_000),
          new Case(new ParticleSplitMerge(3), 120_000),
          new Case(new EbbFlow(), 300_000),
          new Case(Permutation.USUAL, 50_000));

  /**
   * From the given labels, between the chain and the posterior on the partitions that it may reach.
   */
  private static double totalVariation(
      Case test,
      Enumeration.Prior prior,
      Enumeration.Likelihood family,
      Rows rows,
      int[] labels,
      IntPredicate reachable) {
    Map<Long, Double> gaps = Enumeration.posterior(family, prior.logProbability());
    gaps.keySet()
        .removeIf(code -> !reachable.test((int) code.toString().chars().distinct().count()));
    double total = gaps.values().stream().mapToDouble(share -> share).sum();
    gaps.replaceAll((code, share) -> share / total);
    Partition partition = new Partition(family.family(), rows, labels);
    Rng rng = new Rng(7);
    for (int step = 0; step < test.steps; step++) {
      double mass = prior.prior().drawMass(ROWS, partition.occupied(), prior.concentration(), rng);
      test.move.apply(partition, prior.prior(), mass, rng);
      gaps.merge(Enumeration.code(labels), -1.0 / test.steps, Double::sum);
    }
    double variation = gaps.values().stream().mapToDouble(Math::abs).sum() / 2;
    System.out.printf(
        Locale.ROOT, "total variation %.4f: %s, %s, %s%n", variation, test.move, prior, family);
    return variation;
  }

  private static double totalVariation(
      Case test, Enumeration.Prior prior, Enumeration.Likelihood family) {
    return totalVariation(
        test, prior, family, family.shards(1).get(0), new int[ROWS], count -> true);
  }

  /** Every move meets every prior. Families take turns. */
  static List<Arguments> cases() {
    List<Arguments> cases = new ArrayList<>();
    for (Case test : CASES) {
      for (Enumeration.Prior prior : PRIORS) {
        cases.add(Arguments.of(test, prior, FAMILIES.get(cases.size() % FAMILIES.size())));
      }
    }
    return cases;
  }

  @ParameterizedTest
  @MethodSource("cases")
  void eachMoveAloneMatchesEnumeration(
      Case test, Enumeration.Prior prior, Enumeration.Likelihood family) {
    assertThat(totalVariation(test, prior, family)).isLessThan(TOLERANCE);
  }

  static List<Arguments> priors() {
    return IntStream.range(0, PRIORS.size())
        .mapToObj(at -> Arguments.of(PRIORS.get(at), FAMILIES.get(at % FAMILIES.size())))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("priors")
  void exchangeAloneMatchesThePosteriorGivenTheNumberOfComponents(
      Enumeration.Prior prior, Enumeration.Likelihood family) {
    assertThat(
            totalVariation(
                new Case(new Exchange(), 100_000),
                prior,
                family,
                family.shards(1).get(0),
                new int[] {0, 1, 2, 2, 2},
                count -> count == 3))
        .isLessThan(TOLERANCE);
  }

  @ParameterizedTest
  @MethodSource("priors")
  void permutationInThreePiecesMatchesThePosteriorGivenAtMostThreeComponents(
      Enumeration.Prior prior, Enumeration.Likelihood family) {
    assertThat(
            totalVariation(
                new Case(new Permutation(3), 100_000),
                prior,
                family,
                family.shards(1).get(0),
                new int[ROWS],
                count -> count <= 3))
        .isLessThan(TOLERANCE);
  }

  static List<Case> moves() {
    return CASES;
  }

  /** A row of weight w counts as w rows that must stay together. */
  @ParameterizedTest
  @MethodSource("moves")
  void weightedRowsMatchEnumeration(Case test) {
    Enumeration.Likelihood plain = FAMILIES.get(0);
    float[] weights = {1, 3, 2, 1, 2};
    List<double[]> points = Arrays.asList(plain.rows());
    Enumeration.Likelihood weighted =
        new Enumeration.Likelihood(
            "weighted",
            plain.family(),
            plain.rows(),
            rows -> {
              List<double[]> copies =
                  rows.stream()
                      .flatMap(
                          row ->
                              Collections.nCopies((int) weights[points.indexOf(row)], row).stream())
                      .toList();
              return plain.logMarginal().applyAsDouble(copies)
                  + LogGamma.value(copies.size())
                  - LogGamma.value(rows.size());
            });
    Rows unweighted = plain.shards(1).get(0);
    Rows rows =
        Rows.of(
            0,
            1,
            List.of(
                new RowBlock(
                    0,
                    unweighted.ids(),
                    Arrays.copyOf(unweighted.values(), ROWS),
                    new Extras(weights, unweighted.words(), unweighted.missing()))));
    assertThat(
            totalVariation(
                test, Enumeration.DIRICHLET, weighted, rows, new int[ROWS], count -> true))
        .isLessThan(TOLERANCE);
  }

  @Test
  void aSplitMergeWithoutItsProposalChanceFailsTheTest() {
    Move broken =
        (partition, prior, mass, rng) -> {
          SeedRows seeds = SeedRows.pick(partition, rng);
          Posterior[] now = seeds.components();
          LogTarget target = new LogTarget(prior, mass);
          SequentialAllocation allocation =
              SequentialAllocation.between(seeds, prior, seeds.others(rng));
          double threshold = Math.log(rng.uniform());
          if (seeds.together()) {
            allocation.draw(rng);
            if (threshold < target.ofSplit(allocation.parts(), now[0])) {
              partition.regroup(List.of(allocation.rowsOf(0), allocation.rowsOf(1)));
            }
          } else if (threshold < -target.ofSplit(now, partition.union(now))) {
            allocation.follow(seeds::sideOf);
            partition.move(
                allocation.rowsOf(1), now[1].statistics(), partition.label(seeds.first()));
          }
        };
    assertThat(totalVariation(new Case(broken, 100_000), Enumeration.FINITE, FAMILIES.get(1)))
        .isGreaterThan(TOLERANCE);
  }

  @Test
  void everyMoveTakesNoRowOneOrTwo() {
    Enumeration.Likelihood family = Enumeration.GAUSSIAN;
    Moves all =
        Moves.of(
            "gibbs",
            "sequential",
            "restricted-gibbs",
            "particle-gibbs",
            "ebb-flow",
            "exchange",
            "permutation");
    Rng rng = new Rng(7);
    for (int size = 0; size <= 2; size++) {
      Rows rows = family.shards(1).get(0).first(size);
      int[] labels = new int[size];
      Partition partition = new Partition(family.family(), rows, labels);
      for (int round = 0; round < 200; round++) {
        for (Move move : all.round(family.family().priorPredictive().logDensities(rows))) {
          move.apply(partition, Enumeration.PITMAN_YOR.prior(), 5, rng);
          assertThat(partition.occupied()).isEqualTo(Arrays.stream(labels).distinct().count());
        }
      }
    }
  }
}
