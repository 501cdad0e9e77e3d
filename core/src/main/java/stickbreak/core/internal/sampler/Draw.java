package stickbreak.core.internal.sampler;

import java.util.List;
import stickbreak.core.internal.family.Posterior;

/**
 * One chain after one round.
 *
 * @param labels each input row's place in {@code components}; empty unless they were asked for
 */
public record Draw(
    List<Posterior> components, double concentration, double logPosterior, int[] labels) {}
