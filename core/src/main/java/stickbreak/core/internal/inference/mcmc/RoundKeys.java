package stickbreak.core.internal.inference.mcmc;

import java.io.Serializable;
import stickbreak.core.internal.runtime.math.Keys;

/** Names one round of one chain, and keys its random numbers. */
public record RoundKeys(long seed, int chain, int round) implements Serializable {
  public long key(Keys.Purpose purpose) {
    return Keys.child(Keys.child(Keys.of(seed, purpose), chain), round);
  }

  RoundKeys next() {
    return new RoundKeys(seed, chain, round + 1);
  }
}
