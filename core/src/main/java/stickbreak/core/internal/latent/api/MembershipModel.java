package stickbreak.core.internal.latent.api;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.runtime.data.InputRow;

/** A fitted model's numbers. It knows columns by their places alone. Threads may share one. */
public interface MembershipModel extends Serializable {
  /** How many topics or features it has. They count from 0, by falling share. */
  int parts();

  /**
   * By part, a document's share of each topic or the probability that a row holds each feature.
   * Null for a row with no usable value. The same row always gets the same answer.
   */
  double @Nullable [] memberships(InputRow row);

  /** Whether {@link #memberships} has an answer, which a model may know sooner. */
  default boolean canScore(InputRow row) {
    return memberships(row) != null;
  }

  /** A part's share of all words, or the share of the rows that hold it. */
  double share(int part);

  /** By column, a topic's word probabilities or a feature's effects in the input's units. */
  double[] profile(int part);

  /** A record that Jackson writes into the model file, and {@link Learner#read} takes back. */
  Object stored();
}
