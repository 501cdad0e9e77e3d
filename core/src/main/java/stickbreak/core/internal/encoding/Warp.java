package stickbreak.core.internal.encoding;

import java.io.Serializable;
import stickbreak.core.internal.runtime.math.Logs;

/**
 * A monotone map that draws in a long tail: ±log(1 + |x − origin|/width), with the sign of x −
 * origin. It takes any number, and is the logarithm where the width equals a positive origin.
 *
 * @param rounding the standard deviation, in the input's units, of the noise that spreads ties
 */
public record Warp(double origin, double width, double rounding) implements Serializable {
  double apply(double value) {
    double ratio = Math.min(Math.abs(value - origin) / width, Double.MAX_VALUE);
    return Math.copySign(Logs.log1p(ratio), value - origin);
  }

  double invert(double warped) {
    return origin + Math.copySign(width * StrictMath.expm1(Math.abs(warped)), warped);
  }

  /** The rounding's noise at a warped value, in warped units. */
  double noiseAt(double warped) {
    return rounding == 0 ? 0 : rounding / width * Logs.exp(-Math.abs(warped));
  }
}
