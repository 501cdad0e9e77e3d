package stickbreak.core.internal.runtime.math;

/**
 * Logarithms that give the same bits on every machine. StrictMath's do too, but on JDK 17 they are
 * native calls, too slow to make for every row.
 */
public final class Logs {
  private static final double LN_2 = 0.6931471805599453;
  private static final long ROOT_HALF = Double.doubleToLongBits(Math.sqrt(0.5));

  private static final double HALF_LOG_TWO_PI = 0.9189385332046728;

  private Logs() {}

  public static double log(double x) {
    if (!(x >= Double.MIN_NORMAL && x <= Double.MAX_VALUE)) {
      return StrictMath.log(x);
    }
    long bits = Double.doubleToRawLongBits(x);
    long exponent = (bits - ROOT_HALF) >> 52;
    double mantissa = Double.longBitsToDouble(bits - (exponent << 52));
    return exponent * LN_2 + twiceArtanh((mantissa - 1) / (mantissa + 1));
  }

  public static double log1p(double x) {
    return x > -0.29 && x < 0.41 ? twiceArtanh(x / (2 + x)) : log(1 + x);
  }

  /** log((1 + s) / (1 − s)) for |s| ≤ 0.172, by its series to s¹⁹. */
  private static double twiceArtanh(double s) {
    double s2 = s * s;
    double s4 = s2 * s2;
    double even = 1 + s4 * (1. / 5 + s4 * (1. / 9 + s4 * (1. / 13 + s4 * (1. / 17))));
    double odd = 1. / 3 + s4 * (1. / 7 + s4 * (1. / 11 + s4 * (1. / 15 + s4 * (1. / 19))));
    return 2 * s * (even + s2 * odd);
  }

  /** eˣ = 2ⁿ·exp(r) with |r| ≤ ln(2)/2, by Taylor's series to r¹². */
  public static double exp(double x) {
    if (!(Math.abs(x) < 700)) {
      return StrictMath.exp(x);
    }
    double n = Math.rint(x / LN_2);
    double r = x - n * LN_2;
    double r2 = r * r;
    double even =
        1
            + r2
                * (1. / 2
                    + r2
                        * (1. / 24
                            + r2
                                * (1. / 720
                                    + r2
                                        * (1. / 40320
                                            + r2 * (1. / 3628800 + r2 * (1. / 479001600))))));
    double odd =
        1
            + r2
                * (1. / 6
                    + r2
                        * (1. / 120
                            + r2 * (1. / 5040 + r2 * (1. / 362880 + r2 * (1. / 39916800)))));
    return (even + r * odd) * Double.longBitsToDouble(((long) n + 1023) << 52);
  }

  /** log[Γ(base + steps) / Γ(base)]. */
  public static double rising(double base, double steps) {
    if (steps > 12 || steps != Math.rint(steps)) {
      // Two large log-gammas would cancel.
      return base < 8
          ? logGamma(base + steps) - logGamma(base)
          : (base - 0.5) * log1p(steps / base)
              + steps * (log(base + steps) - 1)
              + stirlingTail(base + steps)
              - stirlingTail(base);
    }
    double product = 1;
    for (int step = 0; step < steps; step++) {
      product *= base + step;
    }
    return log(product);
  }

  /** Stirling's series from 8 up, to 10⁻¹². The library's takes several times as long. */
  private static double logGamma(double x) {
    double shifted = x;
    double product = 1;
    for (; shifted < 8; shifted++) {
      product *= shifted;
    }
    return (shifted - 0.5) * log(shifted)
        - shifted
        + HALF_LOG_TWO_PI
        + stirlingTail(shifted)
        - (x < 8 ? log(product) : 0);
  }

  private static double stirlingTail(double x) {
    double r = 1 / (x * x);
    return (1. / 12 - r * (1. / 360 - r * (1. / 1260 - r * (1. / 1680 - r * (1. / 1188))))) / x;
  }
}
