package stickbreak.core.internal.inference.mcmc.ordered;

import java.io.Serializable;
import stickbreak.core.internal.bayes.prior.Concentration;
import stickbreak.core.internal.runtime.math.Rng;

/**
 * A prior on a mixture's weights, as the ordered sampler needs it. Sizes are by component, and at
 * least 1.
 */
public interface WeightPrior extends Serializable {
  Latents start(Concentration concentration, double[] sizes);

  /** Updates the latents given the partition, and draws the weights given both. */
  Discovered draw(Latents latents, double[] sizes, Rng rng);

  /** log p(partition, latents), with the weights integrated out. */
  double logDensity(Latents latents, double[] sizes);
}
