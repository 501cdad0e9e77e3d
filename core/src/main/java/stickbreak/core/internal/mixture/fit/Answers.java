package stickbreak.core.internal.mixture.fit;

import org.jspecify.annotations.Nullable;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.mixture.refit.Refit;
import stickbreak.core.internal.runtime.engine.Engine;
import stickbreak.core.internal.runtime.run.FitListener;
import stickbreak.core.internal.runtime.settings.Settings;

/** From the names in the settings to the fits that give one answer and no draws. */
final class Answers {
  private Answers() {}

  /** The engine's shards are as they were dealt: unsorted, and not yet searched. */
  static PointFit find(
      Prepared prepared,
      Engine engine,
      long rows,
      Settings settings,
      @Nullable Refit refit,
      FitListener listener) {
    return switch (settings.samplerName()) {
      case "variational" -> VariationalFit.run(prepared, engine, rows, settings, refit, listener);

      case "sugs", "vsugs", "asugs" -> OnePassFit.find(prepared, engine, rows, settings, listener);
      default ->
          throw new BadInputException(
              "--sampler %s is not available: choose another.".formatted(settings.samplerName()));
    };
  }
}
