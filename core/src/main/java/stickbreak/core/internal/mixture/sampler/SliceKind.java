package stickbreak.core.internal.mixture.sampler;

import stickbreak.core.internal.inference.mcmc.Chains;
import stickbreak.core.internal.inference.mcmc.SliceSampler;
import stickbreak.core.internal.runtime.settings.SettingException;
import stickbreak.core.internal.runtime.settings.Settings;

/** Runs {@link SliceSampler}. */
final class SliceKind implements SamplerKind.Markov {
  /** From 0.382 up, the number of sticks that a round breaks has no finite mean. */
  private static final double LARGEST_DISCOUNT = 1.0 / 3;

  @Override
  public String label() {
    return "slice";
  }

  @Override
  public boolean isExact() {
    return true;
  }

  @Override
  public void check(Settings settings) {
    if (settings.find(PriorKind.DISCOUNT).orElse(0.0) > LARGEST_DISCOUNT) {
      throw new SettingException(
          "{sampler} slice cannot serve {prior} pitman-yor with a discount above 1/3, where a round"
              + " may need any number of sticks: use {sampler} anchored, or lower {discount}.");
    }
  }

  @Override
  public Chains chains(ChainSetup setup) {
    return setup.rounds(new SliceSampler());
  }
}
