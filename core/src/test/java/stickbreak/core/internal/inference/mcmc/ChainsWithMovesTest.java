package stickbreak.core.internal.inference.mcmc;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import stickbreak.core.internal.bayes.prior.Concentration;
import stickbreak.core.internal.inference.mcmc.collapsed.Moves;
import stickbreak.core.internal.inference.mcmc.consensus.Consensus;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.engine.DriverEngine;
import stickbreak.core.internal.runtime.engine.Gathering;

/** Holds whole chains that use the moves within a shard to full enumeration. */
@Execution(ExecutionMode.CONCURRENT)
class ChainsWithMovesTest {
  private static final double TOLERANCE = 0.02;
  private static final Moves ALL =
      Moves.of(
          "gibbs",
          "sequential",
          "restricted-gibbs",
          "particle-gibbs",
          "ebb-flow",
          "exchange",
          "permutation");
  private static final Enumeration.Likelihood FIVE = Enumeration.GAUSSIAN.first(5);

  private static void assertExact(
      Chains chains, int rounds, Enumeration.Prior prior, Enumeration.Likelihood family) {
    double variation =
        Enumeration.totalVariation(
            chains, rounds, Enumeration.posterior(family, prior.logProbability()));
    System.out.printf(
        Locale.ROOT,
        "total variation %.4f: %s, %s, %s%n",
        variation,
        chains.getClass().getSimpleName(),
        prior,
        family);
    assertThat(variation).isLessThan(TOLERANCE);
  }

  private static Chains collapsed(
      Moves moves,
      Enumeration.Prior prior,
      Enumeration.Likelihood family,
      int shards,
      int anchors) {
    return new Consensus(
            new Target(family.family(), prior.prior(), family.rows().length),
            moves,
            family.shards(1).get(0).first(anchors),
            0.5,
            Concentration.fixed(prior.concentration()),
            List.of(InitialLabels.random(1)),
            7)
        .on(Gathering.of(new DriverEngine(family.shards(shards))));
  }

  static List<Arguments> gathered() {
    return List.of(
        Arguments.of(Enumeration.DIRICHLET, 1, 2),
        Arguments.of(Enumeration.PITMAN_YOR, 1, 0),
        Arguments.of(Enumeration.FINITE, 3, 0));
  }

  @ParameterizedTest(name = "{0}, from {1} shards, {2} anchors")
  @MethodSource("gathered")
  void collapsedChainMatchesEnumeration(Enumeration.Prior prior, int shards, int anchors) {
    assertExact(
        collapsed(Moves.of("gibbs", "sequential"), prior, FIVE, shards, anchors),
        40_000,
        prior,
        FIVE);
  }

  static List<Enumeration.Likelihood> otherFamilies() {
    return OtherLikelihoods.ALL.stream().map(family -> family.first(4)).toList();
  }

  @ParameterizedTest
  @MethodSource("otherFamilies")
  void allMovesInTurnMatchEnumerationForOtherFamiliesAndMissingCells(
      Enumeration.Likelihood family) {
    assertExact(
        collapsed(ALL, Enumeration.DIRICHLET, family, 3, 0), 8_000, Enumeration.DIRICHLET, family);
  }

  @Test
  void anchoredSamplerWithLocalMovesMatchesEnumerationOnTwoShards() {
    Enumeration.Prior prior = Enumeration.PITMAN_YOR;
    Chains chains =
        new RoundChains(
            new DriverEngine(FIVE.shards(2)),
            new Target(FIVE.family(), prior.prior(), 5),
            new AnchoredSampler(Moves.of("sequential", "ebb-flow", "exchange", "permutation")),
            Concentration.fixed(prior.concentration()),
            List.of(InitialLabels.random(1)),
            7);
    assertExact(chains, 200_000, prior, FIVE);
  }

  @Test
  void localMovesSplitUnderANewLabelAndLeaveOtherRowsAlone() {
    Rows rows = TestRows.of(new double[][] {{-9}, {-9}, {9}, {9}, {-9}, {9}});
    int[] labels = {1, 1, 1, 1, 3, 3};
    for (int key = 0; key < 10; key++) {
      new LocalMoves(Moves.of("sequential"), Enumeration.DIRICHLET.prior(), 0.01, key)
          .run(Enumeration.LOCATION.family(), rows, labels, label -> label != 3, 5);
    }
    assertThat(labels).isIn(new int[] {1, 1, 5, 5, 3, 3}, new int[] {5, 5, 1, 1, 3, 3});
  }
}
