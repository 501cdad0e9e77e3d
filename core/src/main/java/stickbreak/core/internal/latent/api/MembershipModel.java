package stickbreak.core.internal.latent.api;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.runtime.data.InputRow;
import stickbreak.core.internal.runtime.settings.Message;
import stickbreak.core.internal.runtime.settings.SettingException;
import stickbreak.core.internal.runtime.settings.Settings;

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

  /** The {@link #profile}, with 0 where the part has only what the prior lends it. */
  default double[] seenProfile(int part) {
    return profile(part);
  }

  /** How many parts the sampler found, before any were grouped. */
  default int sampledParts() {
    return parts();
  }

  /** The rising columns that all rows share, and that therefore belong to no part. */
  default int[] background() {
    return new int[0];
  }

  /** A model at another level of detail, and why that is not the one that was asked for. */
  record Recut(MembershipModel model, List<Message> warnings) {}

  /** At the level of detail that the settings ask for. A model without a tree refuses. */
  default Recut recut(Settings settings) {
    throw new SettingException(
        "This model has no tree for {clusters} and its bounds to cut: leave them out, or fit it again.");
  }

  /** A record that Jackson writes into the model file, and {@link Learner#read} takes back. */
  Object stored();
}
