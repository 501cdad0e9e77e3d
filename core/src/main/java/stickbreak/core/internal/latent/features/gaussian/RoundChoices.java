package stickbreak.core.internal.latent.features.gaussian;

import java.io.Serializable;
import stickbreak.core.internal.runtime.math.Keys;
import stickbreak.core.internal.runtime.math.Rng;

/** A round's random choices that no state bears on: its opener, and a rank for each row. */
record RoundChoices(long key, int opener) implements Serializable {
  static RoundChoices of(long seed, int round, int shards) {
    long key = Keys.child(Keys.of(seed, Keys.Purpose.FEATURES), round);
    return new RoundChoices(key, (int) (shards * Keys.uniform(key, 0)));
  }

  /** From 0 to below {@link FeatureStatistics#NO_FOUNDER}. */
  long rank(long id) {
    return Keys.child(Keys.child(key, 1), id) >>> 2;
  }

  Rng onDriver() {
    return new Rng(Keys.child(key, 2));
  }

  Rng onShard(int shard) {
    return new Rng(Keys.child(Keys.child(key, 3), shard));
  }
}
