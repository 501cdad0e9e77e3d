package stickbreak.core.internal.runtime.kernel;

import stickbreak.core.internal.runtime.data.Rows;

/**
 * Arithmetic on one tile of rows. Arrays of terms hold one float for each row of the tile. No
 * method sums across lanes, so the bits do not depend on what the compiler has done. An instance
 * has scratch space and serves one thread.
 */
public interface Kernel {
  /** Exponents are capped here, which leaves a float room to sum many such terms. */
  float LARGEST_EXPONENT = 60;

  /**
   * A floor holds the first 23 bits of a uniform number. The rest are drawn only if they matter.
   */
  float FLOOR_STEP = 0x1p-23f;

  float CANCELLED = 0x1p-8f;

  /** Rows of a batch for {@link #addProducts} are padded with zeros to a multiple of this. */
  int BATCH_ALIGNMENT = 8;

  /**
   * Sets each term to logWeight + log density. A term below {@code best − cutoff} may be set to −∞
   * instead.
   *
   * @return false only if every term is below that; the terms are then unspecified
   */
  boolean logDensities(
      Ellipsoid density,
      float logWeight,
      Rows rows,
      int tile,
      float[] best,
      float cutoff,
      float[] terms);

  /** best = max(best, terms). */
  void raise(float[] best, float[] terms);

  /** weights = exp(terms − best), or 0 more than {@code cutoff} below it; totals += weights. */
  void exponentiate(float[] terms, float[] best, float cutoff, float[] weights, float[] totals);

  /**
   * after = sums + added − removed. Returns whether some row is left with under {@link #CANCELLED}
   * of what was removed, and so has lost digits.
   */
  boolean shift(float[] sums, float[] added, float[] removed, float[] after);

  /** mantissas × 2^exponents ×= after / before, with the mantissas left from 1 up to 2. */
  void multiplyByRatios(float[] after, float[] before, float[] mantissas, int[] exponents);

  /** Each row's squared Euclidean distance to a point. */
  void squaredDistances(float[] point, Rows rows, int tile, float[] distances);

  /**
   * sums[i·stride + j] += Σ left[r·stride + i] × right[r·stride + j] over {@code count} rows r, for
   * j ≤ i &lt; width. Other entries of the stride × stride sums may change too.
   */
  void addProducts(double[] left, double[] right, int count, int width, int stride, double[] sums);

  /**
   * Sets each floor to a uniform multiple of {@link #FLOOR_STEP} below 1, by a hash of its lane.
   */
  void drawFloors(long key, float[] floors);

  /** bars = best + ln(2)·⌊log₂ floors⌋, which is at most best + ln(floors). */
  void lowerBars(float[] best, float[] floors, float[] bars);

  /** A bit for each row with values + slack ≥ bars. */
  long reaching(float[] values, float slack, float[] bars);

  /**
   * A bit for each row with floor × (leaving + staying) ≤ leaving, rounding in the row's favour.
   */
  long leavers(float[] floors, float[] leaving, float[] staying);

  /**
   * Moves the terms of the rows that have this label to {@code own}, leaving −∞.
   *
   * @return whether every row has the label
   */
  boolean takeOwn(int[] labels, int label, float[] terms, float[] own);
}
