package stickbreak.core.internal.inference.mcmc.ordered;

import java.io.Serializable;
import stickbreak.core.internal.bayes.prior.Concentration;
import stickbreak.core.internal.runtime.math.Vectors;

/**
 * What a chain carries between rounds, beside its labels. Weights are drawn anew in each round.
 *
 * @param sticks by component, from 0; empty under a prior of Gibbs type
 * @param ties under the exchangeable prior, by stick up to the last occupied one: equal where
 *     sticks share a fraction
 */
record Latents(Concentration concentration, long[] sticks, int[] ties) implements Serializable {
  /** The largest component gets the first stick, and so on. */
  static long[] sticksBySize(double[] sizes) {
    int[] order = Vectors.order(sizes.length, component -> -sizes[component]);
    long[] sticks = new long[sizes.length];
    for (int stick = 0; stick < order.length; stick++) {
      sticks[order[stick]] = stick;
    }
    return sticks;
  }
}
