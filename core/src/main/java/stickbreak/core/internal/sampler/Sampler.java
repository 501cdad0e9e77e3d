package stickbreak.core.internal.sampler;

import stickbreak.core.internal.math.Keys;
import stickbreak.core.internal.math.Rng;

/** The driver's half of a round. */
public interface Sampler {
  /** Draws what the shards need to sweep their rows. */
  Sweep plan(Target target, ChainState chain, Clock clock, Rng rng);

  /** Whether the round opens with a {@link SharedSplitMerge}. That may not depend on the labels. */
  default boolean splitsOrMerges(int round) {
    return false;
  }

  /** The marks that the round will use. They may not depend on the labels. */
  default Marks marks(Clock clock) {
    return new Marks(clock.key(Keys.Purpose.MARK), Marks.NO_SHARD, 0);
  }
}
