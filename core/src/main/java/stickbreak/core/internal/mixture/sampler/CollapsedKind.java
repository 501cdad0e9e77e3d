package stickbreak.core.internal.mixture.sampler;

import java.util.List;
import stickbreak.core.internal.inference.mcmc.Chains;
import stickbreak.core.internal.inference.mcmc.collapsed.Moves;
import stickbreak.core.internal.inference.mcmc.consensus.Consensus;
import stickbreak.core.internal.inference.mcmc.consensus.SharedRowMerge;
import stickbreak.core.internal.runtime.settings.Setting;
import stickbreak.core.internal.runtime.settings.SettingException;
import stickbreak.core.internal.runtime.settings.Settings;

/**
 * Collapsed moves within each shard, joined by {@link Consensus}.
 *
 * @param isSerial whether all rows make one shard, so that there is nothing to join
 */
record CollapsedKind(String label, boolean isSerial) implements SamplerKind.Markov {
  private static final String USUAL_MOVES = "gibbs,sequential";
  private static final int MOST_USUAL_SHARED_ROWS = 2_000;
  private static final double USUAL_MERGE_THRESHOLD = 0.5;

  @Override
  public boolean isExact() {
    return isSerial;
  }

  @Override
  public List<Setting<?>> settings() {
    return isSerial
        ? List.of(Moves.MOVES)
        : List.of(Moves.MOVES, SharedRowMerge.ANCHORS, SharedRowMerge.MERGE_THRESHOLD);
  }

  @Override
  public void check(Settings settings) {
    if (Moves.from(settings, USUAL_MOVES).names().stream().allMatch("exchange"::equals)) {
      throw new SettingException(
          "{moves} exchange never changes the number of components: add another move, as in {moves}"
              + " gibbs,exchange.");
    }
  }

  @Override
  public double cost(Settings settings) {
    return Moves.from(settings, USUAL_MOVES).cost();
  }

  @Override
  public Chains chains(ChainSetup setup) {
    Settings settings = setup.settings();
    int usual =
        (int)
            Math.min(MOST_USUAL_SHARED_ROWS, setup.target().rows() / (setup.engine().shards() + 1));
    return new Consensus(
            setup.target(),
            Moves.from(settings, USUAL_MOVES),
            setup
                .sample()
                .first(isSerial ? 0 : settings.find(SharedRowMerge.ANCHORS).orElse(usual)),
            isSerial
                ? 0
                : settings.find(SharedRowMerge.MERGE_THRESHOLD).orElse(USUAL_MERGE_THRESHOLD),
            setup.concentration(),
            setup.starts(),
            setup.seed())
        .on(setup.engine());
  }
}
