package stickbreak.core.internal.mixture.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import stickbreak.core.internal.inference.mcmc.collapsed.Moves;
import stickbreak.core.internal.mixture.sampler.Samplers;
import stickbreak.core.internal.runtime.settings.Settings;

class CollapsedFitTest {
  private static final Labelled TABLE =
      Labelled.blobs(90, new double[] {0, 0}, new double[] {12, 0}, new double[] {0, 12})
          .withHoles(0.03);
  private static final Settings COLLAPSED =
      Settings.defaults()
          .with(Samplers.SAMPLER, "collapsed")
          .with(Settings.PARTITIONS, 3)
          .with(Settings.CHAINS, 2)
          .with(Settings.BURN_IN, 15)
          .with(Settings.ROUNDS, 20);

  @Test
  void itIsExactAndSaysNothingOfAnchors() {
    FitSummary summary = TABLE.fit(COLLAPSED).summary();
    assertThat(summary.exact()).isTrue();
    assertThat(summary.clusters()).isEqualTo(3);
    assertThat(summary.samplerFindings()).isEmpty();
    assertThat(summary.warnings()).noneMatch(warning -> warning.toString().contains("anchors"));
  }

  @Test
  void aKilledFitResumesToTheSameTrace() {
    Settings settings =
        COLLAPSED.with(Moves.MOVES, "gibbs,restricted-gibbs,particle-gibbs,ebb-flow,exchange");
    Restarts restarts = new Restarts();
    restarts.kill(TABLE.table(), settings, 19);
    assertThat(restarts.finish(TABLE.table(), settings).trace())
        .isEqualTo(TABLE.fit(settings).trace());
    assertThat(restarts.resumedAfter).containsExactly(15);
  }

  @Test
  void movesThatCannotServeAreRefused() {
    assertThatThrownBy(() -> FitSettings.validate(COLLAPSED.with(Moves.MOVES, "exchange")))
        .hasMessageContaining("add another move");
    assertThatThrownBy(
            () ->
                FitSettings.validate(
                    COLLAPSED.with(Moves.MOVES, "gibbs").with(Samplers.SAMPLER, "slice")))
        .hasMessageContaining("anchored, consensus or collapsed");
  }
}
