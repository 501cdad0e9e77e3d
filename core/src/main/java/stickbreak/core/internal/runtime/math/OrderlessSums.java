package stickbreak.core.internal.runtime.math;

import java.io.Serializable;
import java.util.stream.IntStream;

/**
 * Sums whose bits do not depend on the order or the grouping of their terms, after the binned sums
 * of Demmel and Nguyen (2015). A term is cut into digits on a fixed grid of exponents, and each sum
 * keeps the three highest digits that any of its terms has. A term loses under 2⁻⁵⁸ of the largest.
 */
public final class OrderlessSums implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Leaves room in a long for 2³⁴ terms. */
  private static final int BITS = 29;

  private static final double BASE = 1 << BITS;
  private static final int DIGITS = 3;

  /** The bin of the exponents from 0. */
  private static final int ONES = 34;

  /** By bin, the inverse of its unit. */
  private static final double[] SCALES =
      IntStream.rangeClosed(0, ONES + Double.MAX_EXPONENT / BITS)
          .mapToDouble(bin -> Math.scalb(1.0, BITS * (ONES - bin)))
          .toArray();

  private final byte[] bins;
  private final long[] digits;

  public OrderlessSums(int size) {
    bins = new byte[size];
    digits = new long[DIGITS * size];
  }

  /** The term must be finite. */
  public void add(int sum, double term) {
    double rest = term * SCALES[bins[sum]];
    if (Math.abs(rest) >= BASE) {
      raise(sum, ONES + Math.floorDiv(Math.getExponent(term), BITS));
      rest = term * SCALES[bins[sum]];
    }
    for (int at = DIGITS * sum; at < DIGITS * (sum + 1); at++) {
      int digit = (int) rest;
      digits[at] += digit;
      rest = (rest - digit) * BASE;
    }
  }

  private void raise(int sum, int bin) {
    int shift = bin - bins[sum];
    for (int digit = DIGITS - 1; digit >= 0; digit--) {
      digits[DIGITS * sum + digit] = digit < shift ? 0 : digits[DIGITS * sum + digit - shift];
    }
    bins[sum] = (byte) bin;
  }

  public void addAll(OrderlessSums other) {
    for (int sum = 0; sum < bins.length; sum++) {
      raise(sum, Math.max(bins[sum], other.bins[sum]));
      int shift = bins[sum] - other.bins[sum];
      for (int digit = shift; digit < DIGITS; digit++) {
        digits[DIGITS * sum + digit] += other.digits[DIGITS * sum + digit - shift];
      }
    }
  }

  /** A sum over a count, which is finite even where the sum is not. */
  public double mean(int sum, long count) {
    double value = 0;
    for (int digit = DIGITS - 1; digit >= 0; digit--) {
      value = value / BASE + (double) digits[DIGITS * sum + digit];
    }
    return value / (double) count / SCALES[bins[sum]];
  }
}
