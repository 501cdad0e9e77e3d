package stickbreak.core.internal.mixture.fit;

import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.runtime.checkpoint.Checkpoints;

/**
 * What ties a fit to other runs.
 *
 * @param previous a model to start from, whose cluster ids are kept
 * @param checkpoints where an interrupted run of this fit left its state, and this run leaves its
 *     own
 */
public record Continuity(@Nullable Model previous, @Nullable Checkpoints checkpoints) {
  public static final Continuity NONE = new Continuity(null, null);

  public static Continuity from(Model previous) {
    return new Continuity(previous, null);
  }
}
