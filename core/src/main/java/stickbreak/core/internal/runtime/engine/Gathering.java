package stickbreak.core.internal.runtime.engine;

import java.util.List;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.math.Vectors;
import stickbreak.core.internal.runtime.settings.Message;
import stickbreak.core.internal.runtime.settings.SettingException;

/** Brings all shards' rows to the driver, as one shard in input order. */
public final class Gathering {
  /** About 160 MB of cells, and as much as one core can sweep in some seconds. */
  private static final long MOST_CELLS = 40_000_000;

  private static final long MOST_ROWS = 2_000_000;

  private Gathering() {}

  /** Refuses too many rows. The message opens with the setting that asks, and gives a remedy. */
  public static void check(Engine engine, Message asker, Message remedy) {
    if (engine.countRows() > MOST_ROWS
        || engine.read(Pass.of(Gathering::cells, Long::sum)) > MOST_CELLS) {
      throw new SettingException(
          "%s runs on the driver alone, and takes at most %,d rows and %,d cells: give %s, or"
              + " keep fewer rows with {where}.",
          asker, MOST_ROWS, MOST_CELLS, remedy);
    }
  }

  /** The engine's rows on an engine of one shard. */
  public static Engine of(Engine engine) {
    Rows all = engine.read(Pass.of(rows -> rows, Rows::plus));
    return new DriverEngine(
        List.of(all.select(Vectors.order(all.size(), row -> (double) all.id(row)))));
  }

  private static long cells(Rows rows) {
    return (long) rows.size() * rows.columns() + 2L * rows.words().keys().length;
  }
}
