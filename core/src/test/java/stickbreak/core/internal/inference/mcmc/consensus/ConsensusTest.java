package stickbreak.core.internal.inference.mcmc.consensus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import stickbreak.core.internal.bayes.family.LocationFamily;
import stickbreak.core.internal.bayes.family.Posterior;
import stickbreak.core.internal.bayes.prior.Concentration;
import stickbreak.core.internal.bayes.prior.PitmanYor;
import stickbreak.core.internal.inference.mcmc.Draw;
import stickbreak.core.internal.inference.mcmc.InitialLabels;
import stickbreak.core.internal.inference.mcmc.Target;
import stickbreak.core.internal.inference.mcmc.TestRows;
import stickbreak.core.internal.inference.mcmc.collapsed.Moves;
import stickbreak.core.internal.mixture.fit.FitResult;
import stickbreak.core.internal.mixture.fit.FitSummary;
import stickbreak.core.internal.mixture.fit.Labelled;
import stickbreak.core.internal.mixture.sampler.Samplers;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.engine.DriverEngine;
import stickbreak.core.internal.runtime.settings.Settings;

class ConsensusTest {
  /** Rows 5 to 8 are the shared rows. */
  private static long[] anchorsAmong(int... rows) {
    return new long[] {
      Arrays.stream(rows).filter(row -> row >= 5).mapToLong(row -> 1L << row).sum()
    };
  }

  @Test
  void theToyExampleOfNiEtAlMergesOnePair() {
    List<long[]> subsets =
        List.of(
            anchorsAmong(1, 5, 6, 7, 8),
            anchorsAmong(2, 8),
            anchorsAmong(3, 4, 5, 6, 7),
            anchorsAmong(3, 6, 8));
    assertThat(SharedRowMerge.groups(subsets, 0.3)).containsExactly(0, 1, 0, 2);
    assertThat(SharedRowMerge.groups(List.of(anchorsAmong(1), anchorsAmong(3)), 0.3))
        .containsExactly(0, 1);
  }

  private static final Settings CONSENSUS =
      Settings.defaults()
          .with(Samplers.SAMPLER, "consensus")
          .with(Settings.PARTITIONS, 4)
          .with(Settings.ROUNDS, 20);
  private static final Labelled THREE =
      Labelled.blobs(900, new double[] {0, 0}, new double[] {12, 0}, new double[] {0, 12});

  @Test
  void anchorsCountOnceAndTheRunSaysItIsApproximate() {
    FitResult result = THREE.fit(CONSENSUS);
    assertThat(result.summary().exact()).isFalse();
    assertThat(result.summary().components()).isEqualTo(3);
    assertThat(result.model().clusterWeights())
        .containsExactly(new double[] {1. / 3, 1. / 3, 1. / 3}, within(0.005));
    assertThat(result.summary().samplerFindings().get("two_shard_nmi")).isGreaterThan(0.95);
    assertThat(result.summary().warnings())
        .noneMatch(warning -> warning.toString().contains("anchors"));

    Rows rows = TestRows.of(THREE.rows());
    Target target = new Target(new LocationFamily(1, new double[2], 100), PitmanYor.DIRICHLET, 900);
    List<Draw> draws = new ArrayList<>();
    new Consensus(
            target,
            Moves.of("gibbs", "sequential"),
            rows.first(100),
            0.5,
            Concentration.fixed(1),
            List.of(InitialLabels.random(3)),
            1)
        .on(new DriverEngine(TestRows.shards(THREE.rows(), 4)))
        .run(3, false, draws::addAll);
    assertThat(draws)
        .hasSize(3)
        .allMatch(draw -> draw.components().stream().mapToDouble(Posterior::count).sum() == 900);
  }

  @Test
  void tooFewAnchorsGetAWarningAndAWorseDiagnostic() {
    FitSummary summary = THREE.fit(CONSENSUS.with(SharedRowMerge.ANCHORS, 1)).summary();
    assertThat(summary.warnings())
        .anyMatch(warning -> warning.toString().contains("Raise --anchors"));
    assertThat(summary.samplerFindings().get("two_shard_nmi")).isLessThan(0.9);
  }
}
