package stickbreak.core.internal.mixture.sampler;

import java.util.List;
import stickbreak.core.internal.inference.mcmc.Chains;
import stickbreak.core.internal.inference.mcmc.HybridSampler;
import stickbreak.core.internal.runtime.settings.Setting;
import stickbreak.core.internal.runtime.settings.Settings;

/** Runs {@link HybridSampler}. */
public final class HybridKind implements SamplerKind.Markov {
  public static final Setting<Integer> LOCAL_SWEEPS =
      Setting.count(
          "local-sweeps", 1, 1_000, "For hybrid: sweeps between global steps. Default: 3.");

  private static final int USUAL_SWEEPS = 3;

  @Override
  public String label() {
    return "hybrid";
  }

  @Override
  public boolean isExact() {
    return true;
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(LOCAL_SWEEPS);
  }

  @Override
  public double cost(Settings settings) {
    return settings.find(LOCAL_SWEEPS).orElse(USUAL_SWEEPS);
  }

  @Override
  public Chains chains(ChainSetup setup) {
    int sweeps = setup.settings().find(LOCAL_SWEEPS).orElse(USUAL_SWEEPS);
    return setup.rounds(new HybridSampler(setup.engine().shards(), sweeps, setup.burnIn() / 2));
  }
}
