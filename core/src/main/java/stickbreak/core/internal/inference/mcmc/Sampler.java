package stickbreak.core.internal.inference.mcmc;

import stickbreak.core.internal.runtime.math.Keys;
import stickbreak.core.internal.runtime.math.Rng;

/** The driver's half of a round. */
public interface Sampler {
  /** Draws what the shards need to sweep their rows. */
  Sweep plan(Target target, ChainState chain, RoundKeys keys, Rng rng);

  /** Whether the round opens with a {@link SharedSplitMerge}. That may not depend on the labels. */
  default boolean splitsOrMerges(int round) {
    return false;
  }

  /** The uniforms that the round will use. They may not depend on the labels. */
  default RowUniforms uniforms(RoundKeys keys) {
    return new RowUniforms(keys.key(Keys.Purpose.ROW_UNIFORM), RowUniforms.NO_SHARD, 0);
  }
}
