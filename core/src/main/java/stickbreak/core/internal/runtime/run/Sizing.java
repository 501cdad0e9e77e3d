package stickbreak.core.internal.runtime.run;

import stickbreak.core.internal.runtime.settings.Settings;

/** Defaults that follow from a table's size, and never from the machine. */
public final class Sizing {
  private static final long DRIVER_ROWS = 200_000;
  private static final long DRIVER_VALUES = 2_000_000;
  private static final long ONE_SHARD_ROWS = 2_000;
  private static final long SHARD_ROWS = 500_000;
  private static final long SHARD_VALUES = 8_000_000;

  private Sizing() {}

  /** Whether the settings, or for {@code auto} the size, put this table on the driver engine. */
  public static boolean runsOnDriver(Settings settings, long rows, int columns) {
    return switch (settings.get(Settings.ENGINE)) {
      case "driver" -> true;
      case "spark" -> false;
      default -> rows <= DRIVER_ROWS && rows * columns <= DRIVER_VALUES;
    };
  }

  /** A multiple of four, so that shards divide evenly among a few cores. */
  public static int shards(long rows, int columns) {
    if (rows <= ONE_SHARD_ROWS) {
      return 1;
    }
    double needed = Math.max(rows / (double) SHARD_ROWS, rows * columns / (double) SHARD_VALUES);
    return 4 * (int) Math.ceil(needed / 4);
  }

  /** Draws differ less the more rows there are, and each costs time to score. */
  public static int storedDraws(long rows) {
    return (int) Math.max(2, Math.min(16, 100_000 / rows));
  }
}
