package stickbreak.core.internal.latent.topics;

import java.io.Serializable;
import stickbreak.core.internal.runtime.math.Rng;

/** One round's new labels for a shard's tokens. */
interface TopicSweep extends Serializable {
  /**
   * What a sweep leaves beside the labels.
   *
   * @param masses αβ by label, with the topics that it opened
   * @param crowded whether the limit on topics kept one from opening
   */
  record Result(double[] masses, boolean crowded) {}

  /** Changes the labels in place. */
  Result run(int shard, Documents documents, int[] labels, Rng rng);
}
