package stickbreak.core.internal.mixture.sampler;

import stickbreak.core.internal.inference.mcmc.AcceleratedSampler;
import stickbreak.core.internal.inference.mcmc.Chains;
import stickbreak.core.internal.runtime.settings.Settings;

/** Runs {@link AcceleratedSampler}. */
final class AcceleratedKind implements SamplerKind.Markov {

  @Override
  public String label() {
    return "accelerated";
  }

  @Override
  public boolean isExact() {
    return true;
  }

  @Override
  public boolean needsConjugacy() {
    return false;
  }

  @Override
  public double cost(Settings settings) {
    return 2;
  }

  @Override
  public Chains chains(ChainSetup setup) {
    return setup.rounds(new AcceleratedSampler());
  }
}
