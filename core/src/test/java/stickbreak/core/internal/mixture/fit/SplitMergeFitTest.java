package stickbreak.core.internal.mixture.fit;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stickbreak.core.internal.mixture.sampler.Samplers;
import stickbreak.core.internal.mixture.start.ChainInitialisation;
import stickbreak.core.internal.runtime.settings.Settings;

/** What the moves of many rows do for a default fit. */
class SplitMergeFitTest {
  private static final Settings FROM_ONE =
      Settings.defaults()
          .with(ChainInitialisation.INIT, "one")
          .with(Settings.PARTITIONS, 4)
          .with(Settings.BURN_IN, 45)
          .with(Settings.ROUNDS, 5);

  /** In ten columns, only the first tells the groups apart. */
  @ParameterizedTest
  @ValueSource(ints = {2, 10})
  void twoDistantClustersOfFiftyThousandRowsPartWithinFiftyRounds(int columns) {
    Labelled table =
        Planted.of(
            100_000,
            columns,
            2,
            (group, column, rng) -> (column == 0 ? 20 * group : 0) + rng.normal());
    assertThat(table.ari(table.fit(FROM_ONE).model())).isGreaterThan(0.999);
  }

  @Test
  void theNumberOfOverlappingComponentsMixesManyTimesFasterThanUnderSlice() {
    Labelled table =
        Planted.of(10_000, 2, 4, (group, column, rng) -> 3 * (group >> column & 1) + rng.normal());
    Settings settings = Settings.defaults().with(Settings.ROUNDS, 3_000);
    assertThat(effectiveSamples(table, settings))
        .isGreaterThan(5 * effectiveSamples(table, settings.with(Samplers.SAMPLER, "slice")));
  }

  private static double effectiveSamples(Labelled table, Settings settings) {
    return table
        .fit(settings)
        .summary()
        .diagnostics()
        .quantities()
        .get("components")
        .effectiveSamples();
  }
}
