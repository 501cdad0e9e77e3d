package stickbreak.core.internal.runtime.data;

import stickbreak.core.internal.runtime.settings.SettingException;

/** Past these a fit is refused, since it would run out of memory. */
public final class Limits {
  /** Columns that are not word counts. */
  public static final int COLUMNS = 10_000;

  public static final int SPARSE_COLUMNS = 1 << 22;

  /** Distinct values of one categorical column. */
  public static final int CATEGORIES = 10_000;

  /** Of one chain, the few-row ones included. */
  public static final int COMPONENTS = 20_000;

  /** In the statistics of one chain's components. */
  private static final long NUMBERS = 50_000_000;

  private Limits() {}

  /**
   * Refuses a chain with too many components. A sweep that opens them calls it too, since each new
   * one slows every later row.
   */
  public static void checkComponents(int components, long numbers) {
    if (components > COMPONENTS || numbers > NUMBERS) {
      throw new SettingException(
          "The sampler reached %,d components, more than a fit can hold: the family does not"
              + " suit these columns. Take logarithms of those with long tails, or give a lower"
              + " {alpha}.",
          components);
    }
  }
}
