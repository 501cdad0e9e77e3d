package stickbreak.core.internal.runtime.math;

/** The harmonic numbers, 1 + 1/2 + … + 1/n. */
public final class Harmonic {
  private Harmonic() {}

  /** By Euler and Maclaurin where that is right to the last bit. */
  public static double of(double n) {
    return n > 10_000
        ? Logs.log(n) + 0.5772156649015329 + 1 / (2 * n) - 1 / (12 * n * n)
        : addedTo(0, n);
  }

  /** Term by term, from the largest. */
  public static double addedTo(double start, double n) {
    double sum = start;
    for (int term = 1; term <= n; term++) {
      sum += 1.0 / term;
    }
    return sum;
  }
}
