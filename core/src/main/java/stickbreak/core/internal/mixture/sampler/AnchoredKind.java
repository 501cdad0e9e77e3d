package stickbreak.core.internal.mixture.sampler;

import java.util.List;
import stickbreak.core.internal.inference.mcmc.AnchoredSampler;
import stickbreak.core.internal.inference.mcmc.Chains;
import stickbreak.core.internal.inference.mcmc.CompositeSampler;
import stickbreak.core.internal.inference.mcmc.collapsed.Moves;
import stickbreak.core.internal.mixture.start.ChainInitialisation;
import stickbreak.core.internal.runtime.settings.Setting;
import stickbreak.core.internal.runtime.settings.Settings;

/** The default: {@link AnchoredSampler}, with splits and merges in a share of the rounds. */
public final class AnchoredKind implements SamplerKind.Markov {
  public static final Setting<Double> SPLIT_MERGE_RATE =
      Setting.number(
          "split-merge-rate",
          share -> share >= 0 && share <= 1,
          "a number from 0 to 1",
          "For anchored: the share of rounds that also propose a split or merge across shards; 0"
              + " leaves only moves of one row. Default: 0.02, or 1 with no search.");

  /** Splits and merges must then do the search's work. */
  private static final double RATE_WITHOUT_SEARCH = 1;

  /** The search has found the real gaps. More proposals mostly carve up misfitted groups. */
  private static final double RATE_AFTER_SEARCH = 0.02;

  @Override
  public String label() {
    return "anchored";
  }

  @Override
  public boolean isExact() {
    return true;
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(Moves.MOVES, SPLIT_MERGE_RATE);
  }

  @Override
  public Chains chains(ChainSetup setup) {
    Settings settings = setup.settings();
    AnchoredSampler anchored = new AnchoredSampler(Moves.from(settings, "gibbs"));
    double rate =
        settings
            .find(SPLIT_MERGE_RATE)
            .orElse(
                ChainInitialisation.searches(settings) ? RATE_AFTER_SEARCH : RATE_WITHOUT_SEARCH);
    return setup.rounds(
        rate == 0
            ? anchored
            : new CompositeSampler(anchored, rate, setup.target(), setup.sample()));
  }
}
