package stickbreak.core.internal.runtime.math;

/** Counter-based random numbers: the same parts always give the same number. */
public final class Keys {
  /** What a stream of numbers is for. Keys use the ordinal, so add new purposes at the end. */
  public enum Purpose {
    SAMPLE,
    DEAL,
    JITTER,
    SEARCH,
    ROW_UNIFORM,
    LABEL,
    DRIVER,
    SCHEDULE,
    SUMMARY,
    SHARD_CHAIN,
    TREE,
    PROJECTION,
    IMPUTATION,
    ALIGNMENT,
    TOPICS,
    FEATURES,
    SPLIT_MERGE,
    RESAMPLE
  }

  private static final long GOLDEN_RATIO = 0x9e3779b97f4a7c15L;

  private Keys() {}

  @SuppressWarnings("EnumOrdinal")
  public static long of(long seed, Purpose purpose) {
    return child(child(0, seed), purpose.ordinal());
  }

  /** Stafford's 64-bit mix 13 of the key advanced by {@code part} Weyl steps. */
  public static long child(long key, long part) {
    long mixed = key + (part + 1) * GOLDEN_RATIO;
    mixed = (mixed ^ (mixed >>> 30)) * 0xbf58476d1ce4e5b9L;
    mixed = (mixed ^ (mixed >>> 27)) * 0x94d049bb133111ebL;
    return mixed ^ (mixed >>> 31);
  }

  /** Uniform on the open interval (0, 1), at 52 bits. */
  public static double uniform(long key, long part) {
    return Double.longBitsToDouble(0x3ff0000000000000L | child(key, part) >>> 12) - (1 - 0x1p-53);
  }
}
