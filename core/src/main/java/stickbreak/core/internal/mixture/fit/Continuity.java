package stickbreak.core.internal.mixture.fit;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.mixture.grouping.KnownLabels;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.runtime.checkpoint.Checkpoints;
import stickbreak.core.internal.runtime.checkpoint.Identity;
import stickbreak.core.internal.runtime.engine.Table;
import stickbreak.core.internal.runtime.settings.Settings;

/**
 * What ties a fit to other runs, and to what the user knows.
 *
 * @param previous a model to start from, whose cluster ids are kept
 * @param checkpoints where an interrupted run of this fit left its state, and this run leaves its
 *     own
 */
public record Continuity(
    @Nullable Model previous, @Nullable Checkpoints checkpoints, KnownLabels known) {
  public Continuity(@Nullable Model previous, @Nullable Checkpoints checkpoints) {
    this(previous, checkpoints, KnownLabels.NONE);
  }

  public static final Continuity NONE = new Continuity(null, null);

  public static Continuity from(Model previous) {
    return new Continuity(previous, null);
  }

  /** What a checkpoint must share with this fit. */
  Identity identity(Table table, Settings settings) {
    Identity identity = Identity.of(FitSettings.ALL, table, settings);
    return previous == null
        ? identity
        : identity.with(
            "previous",
            LongStream.concat(
                    LongStream.of(previous.nextId(), Arrays.hashCode(previous.clusterIds())),
                    IntStream.range(0, previous.clusters()).mapToLong(previous::clusterSize))
                .toArray());
  }
}
