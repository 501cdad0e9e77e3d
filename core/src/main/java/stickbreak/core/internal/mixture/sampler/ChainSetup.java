package stickbreak.core.internal.mixture.sampler;

import java.util.List;
import stickbreak.core.internal.bayes.prior.Concentration;
import stickbreak.core.internal.inference.mcmc.Chains;
import stickbreak.core.internal.inference.mcmc.InitialLabels;
import stickbreak.core.internal.inference.mcmc.RoundChains;
import stickbreak.core.internal.inference.mcmc.Sampler;
import stickbreak.core.internal.inference.mcmc.Target;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.engine.Engine;
import stickbreak.core.internal.runtime.settings.Settings;

/**
 * What a sampler builds its chains from.
 *
 * @param sample encoded rows in random order
 */
public record ChainSetup(
    Settings settings,
    Engine engine,
    Target target,
    List<InitialLabels> starts,
    Rows sample,
    int burnIn) {
  long seed() {
    return settings.get(Settings.SEED);
  }

  Concentration concentration() {
    return settings
        .find(PriorKind.ALPHA)
        .map(Concentration::fixed)
        .orElse(Concentration.learnedFrom(1));
  }

  /** Chains whose every round is one pass over the shards. */
  Chains rounds(Sampler sampler) {
    return new RoundChains(engine, target, sampler, concentration(), starts, seed());
  }
}
