package stickbreak.core.internal.mixture.sampler;

import stickbreak.core.internal.inference.mcmc.Chains;
import stickbreak.core.internal.inference.mcmc.ordered.OrderedChains;
import stickbreak.core.internal.inference.mcmc.ordered.WeightPrior;
import stickbreak.core.internal.runtime.settings.Settings;

/** Runs {@link OrderedChains}. */
final class OrderedKind implements SamplerKind.Markov {

  @Override
  public String label() {
    return "ordered";
  }

  @Override
  public boolean isExact() {
    return true;
  }

  @Override
  public boolean isSerial() {
    return true;
  }

  @Override
  public boolean drawsSticks() {
    return true;
  }

  @Override
  public double cost(Settings settings) {
    return 10;
  }

  @Override
  public Chains chains(ChainSetup setup) {
    WeightPrior prior = PriorKind.of(setup.settings()).weights(setup.target());
    return new OrderedChains(
        setup.engine(),
        setup.target().family(),
        prior,
        setup.concentration(),
        setup.starts(),
        setup.seed());
  }
}
