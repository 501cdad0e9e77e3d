package stickbreak.core.internal.bayes.family;

import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.math.Rng;

/**
 * A family with no conjugate prior. Its statistics include auxiliary variables, drawn given a
 * component's parameter; given those, {@link Posterior#draw} is exact. The rest of a posterior is
 * approximate, so only the accelerated sampler may use one.
 */
public interface AugmentedFamily extends Family {
  /** The statistics of one component's rows, with their auxiliary variables drawn afresh. */
  Statistics augment(Density parameter, Rows rows, int[] picked, Rng rng);
}
