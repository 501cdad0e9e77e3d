package stickbreak.core.internal.inference.mcmc.ordered;

import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.bayes.prior.sticks.Sticks;
import stickbreak.core.internal.runtime.math.Rng;

/** During one sweep, the weights that rows have discovered, by label. It changes in place. */
interface Discovered {
  double logWeight(int label);

  /** The log of all the weight that is not discovered. */
  double logSpare();

  /** Forgets the weight of a label that lost its last row. */
  void release(int label);

  /**
   * Gives a released label, or the next new one, an undiscovered weight, chosen in proportion to
   * its size.
   */
  void discover(int label, Rng rng);

  /** The latents for the components with these labels. */
  Latents latents(int[] labels);

  /** The sticks of the components with these labels, unless the weights have no numbers. */
  @Nullable Sticks sticks(int[] labels);
}
