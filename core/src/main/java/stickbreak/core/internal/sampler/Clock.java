package stickbreak.core.internal.sampler;

import java.io.Serializable;
import stickbreak.core.internal.math.Keys;

/** Names one round of one chain, and keys its random numbers. */
public record Clock(long seed, int chain, int round) implements Serializable {
  public long key(Keys.Purpose purpose) {
    return Keys.child(Keys.child(Keys.of(seed, purpose), chain), round);
  }

  Clock next() {
    return new Clock(seed, chain, round + 1);
  }
}
