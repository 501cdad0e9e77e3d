package stickbreak.core.internal.latent.topics;

import java.io.Serializable;
import stickbreak.core.internal.runtime.math.Keys;

/**
 * A uniform number for each token outside the opener, new in each round. A topic's founder is its
 * token of lowest uniform.
 *
 * @param opener the shard that may open and close topics in the round
 */
record TokenUniforms(long key, int opener) implements Serializable {
  /** Above every uniform. */
  static final double NONE = 2;

  double of(int shard, int token) {
    return shard == opener ? NONE : Keys.uniform(key, (long) shard << Integer.SIZE | token);
  }
}
