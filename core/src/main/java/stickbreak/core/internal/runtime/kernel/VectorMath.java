package stickbreak.core.internal.runtime.kernel;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LT;
import static stickbreak.core.internal.runtime.data.Rows.TILE;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Elementary functions of a tile, as polynomials: the JDK leaves the bits of its own unspecified.
 */
final class VectorMath {
  static final float[] ZEROS = new float[TILE];

  private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
  private static final int LANES = FLOATS.length();

  /** 1.5 × 2²³. Adding it rounds to a whole number, which then stands in the low bits. */
  private static final float ROUNDER = 0x1.8p23f;

  private static final int ROUNDER_BITS = 0x4b400000;
  private static final int ONE_BITS = 0x3f800000;
  private static final int ROOT_HALF_BITS = 0x3f3504f3;
  private static final float LOG2_E = 1.442695f;
  private static final float LN_2 = 0.6931472f;
  private static final float LN_2_HIGH = 0x1.63p-1f;
  private static final float LN_2_LOW = -2.1219444e-4f;

  private VectorMath() {}

  static void affine(float[] values, float factor, float offset) {
    for (int at = 0; at < TILE; at += LANES) {
      FloatVector.fromArray(FLOATS, values, at).fma(factor, offset).intoArray(values, at);
    }
  }

  /**
   * exp(x) = 2ⁿ·exp(r) with |r| ≤ ln(2)/2, by Taylor's series to r⁶. The constants are spelled out
   * to keep it above the 325 bytes that the compiler inlines: in a caller it would exhaust the
   * compiler's budget, and box its vectors.
   */
  static void exponentiate(
      float[] terms, float[] best, float cutoff, float[] weights, float[] totals) {
    FloatVector largest = FloatVector.broadcast(FLOATS, Kernel.LARGEST_EXPONENT);
    FloatVector least = FloatVector.broadcast(FLOATS, -cutoff);
    FloatVector zero = FloatVector.zero(FLOATS);
    FloatVector rounder = FloatVector.broadcast(FLOATS, ROUNDER);
    FloatVector log2e = FloatVector.broadcast(FLOATS, LOG2_E);
    FloatVector high = FloatVector.broadcast(FLOATS, -LN_2_HIGH);
    FloatVector low = FloatVector.broadcast(FLOATS, -LN_2_LOW);
    FloatVector second = FloatVector.broadcast(FLOATS, 0.5f);
    FloatVector third = FloatVector.broadcast(FLOATS, 1f / 6);
    FloatVector fourth = FloatVector.broadcast(FLOATS, 1f / 24);
    FloatVector fifth = FloatVector.broadcast(FLOATS, 1f / 120);
    FloatVector sixth = FloatVector.broadcast(FLOATS, 1f / 720);
    for (int at = 0; at < TILE; at += LANES) {
      FloatVector gap =
          FloatVector.fromArray(FLOATS, terms, at).sub(FloatVector.fromArray(FLOATS, best, at));
      FloatVector x = gap.blend(largest, gap.compare(GT, largest));
      FloatVector shifted = x.fma(log2e, rounder);
      FloatVector n = shifted.sub(rounder);
      FloatVector r = n.fma(low, n.fma(high, x));
      FloatVector square = r.mul(r);
      FloatVector series = r.fma(fifth, fourth).add(square.mul(sixth));
      series = series.fma(square, r.fma(third, second)).fma(square, r).add(1f);
      FloatVector power =
          shifted.reinterpretAsInts().lanewise(LSHL, 23).add(ONE_BITS).reinterpretAsFloats();
      series.mul(power).blend(zero, gap.compare(LT, least)).intoArray(weights, at);
    }
    for (int at = 0; at < TILE; at += LANES) {
      FloatVector.fromArray(FLOATS, totals, at)
          .add(FloatVector.fromArray(FLOATS, weights, at))
          .intoArray(totals, at);
    }
  }

  /** values = log(1 + factor × values) = e·ln(2) + 2·artanh((m − 1)/(m + 1)), for 1 + x = 2ᵉ·m. */
  static void log1p(float[] values, float factor) {
    for (int at = 0; at < TILE; at += LANES) {
      FloatVector x = FloatVector.fromArray(FLOATS, values, at).mul(factor);
      IntVector bits = x.add(1f).reinterpretAsInts();
      IntVector exponent = bits.sub(ROOT_HALF_BITS).lanewise(ASHR, 23);
      FloatVector mantissa = bits.sub(exponent.lanewise(LSHL, 23)).reinterpretAsFloats();
      // Where e = 0, m − 1 is x itself, which has not been rounded.
      FloatVector excess = mantissa.sub(1f).blend(x, x.compare(LT, 0.41f));
      FloatVector s = excess.div(excess.add(2f));
      FloatVector s2 = s.mul(s);
      FloatVector series = s2.mul(2f / 7).add(2f / 5).mul(s2).add(2f / 3).mul(s2).add(2f).mul(s);
      FloatVector whole = exponent.add(ROUNDER_BITS).reinterpretAsFloats().sub(ROUNDER);
      whole.mul(LN_2).add(series).intoArray(values, at);
    }
  }

  static void lowerBars(float[] best, float[] floors, float[] bars) {
    for (int at = 0; at < TILE; at += LANES) {
      IntVector bits = FloatVector.fromArray(FLOATS, floors, at).reinterpretAsInts();
      FloatVector exponent =
          bits.lanewise(ASHR, 23).add(ROUNDER_BITS - 127).reinterpretAsFloats().sub(ROUNDER);
      exponent.mul(LN_2).add(FloatVector.fromArray(FLOATS, best, at)).intoArray(bars, at);
    }
  }
}
