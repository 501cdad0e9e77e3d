package stickbreak.core.internal.runtime.kernel;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.LT;
import static jdk.incubator.vector.VectorOperators.XOR;
import static stickbreak.core.internal.runtime.data.Rows.TILE;

import java.util.Arrays;
import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;
import stickbreak.core.internal.runtime.data.Rows;

/**
 * The kernel on the Vector API. Lanes are rows. Methods stay small and pass no vectors, since the
 * compiler boxes any vector that crosses a call which it did not inline.
 */
final class VectorKernel implements Kernel {
  private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Integer> INTS = IntVector.SPECIES_PREFERRED;
  private static final int LANES = FLOATS.length();
  private static final int[] STEPS =
      IntStream.range(0, TILE).map(lane -> lane * Floors.GOLDEN_RATIO).toArray();

  /** Rows worked on at once: four vectors by two coordinates make eight accumulators. */
  private static final int STRIP = 4 * LANES;

  private final int columns;
  private final float[] centred;
  private final float[] noOffsets;

  private VectorKernel(int columns) {
    this.columns = columns;
    this.centred = new float[columns * TILE];
    this.noOffsets = new float[columns + 1];
  }

  /** Typed as the interface, so that verifying a caller never loads the Vector API. */
  static Kernel create(int columns) {
    return new VectorKernel(columns);
  }

  static boolean hasUsableLanes() {
    return LANES >= 4 && STRIP <= TILE;
  }

  @Override
  public boolean logDensities(
      Ellipsoid density,
      float logWeight,
      Rows rows,
      int tile,
      float[] best,
      float cutoff,
      float[] terms) {
    float constant = density.constant() + logWeight;
    float reach = constant + cutoff;
    float slope = density.leastSlope(reach, best);
    boolean near = false;
    for (int strip = 0; strip < TILE; strip += STRIP) {
      if (distances(
          density, rows.values(), rows.tileStart(tile) + strip, best, slope, reach, terms, strip)) {
        near = true;
      } else if (STRIP < TILE) {
        Arrays.fill(terms, strip, strip + STRIP, Float.POSITIVE_INFINITY);
      }
    }
    if (!near) {
      return false;
    }
    if (density.isNormal()) {
      VectorMath.affine(terms, -0.5f, constant);
    } else {
      VectorMath.log1p(terms, 1 / density.freedom());
      VectorMath.affine(terms, -0.5f * (density.freedom() + density.centre().length), constant);
    }
    return true;
  }

  /**
   * Sets q for one strip, or gives up as soon as slope·q &gt; reach − best in every row: q only
   * grows.
   */
  private boolean distances(
      Ellipsoid density,
      float[] values,
      int from,
      float[] best,
      float slope,
      float reach,
      float[] q,
      int strip) {
    boolean centres = density.offsets().length == 0;
    float[] x = centres ? centred : values;
    float[] offsets = centres ? noOffsets : density.offsets();
    int width = density.centre().length;
    for (int i = 0; i < width; i += 2) {
      if (centres) {
        centre(density.centre(), values, from, i);
      }
      addTwoSquares(density, offsets, i, x, centres ? 0 : from, q, strip);
      // Test after 2 columns, after every 4, and at the end.
      if ((i == 0 || i % 4 == 2 || i + 2 >= width) && outOfReach(q, best, slope, reach, strip)) {
        return false;
      }
    }
    return true;
  }

  private void centre(float[] centre, float[] values, int from, int first) {
    for (int i = first; i < Math.min(first + 2, centre.length); i++) {
      FloatVector mean = FloatVector.broadcast(FLOATS, centre[i]);
      int in = from + i * TILE;
      int out = i * TILE;
      FloatVector.fromArray(FLOATS, values, in).sub(mean).intoArray(centred, out);
      FloatVector.fromArray(FLOATS, values, in + LANES).sub(mean).intoArray(centred, out + LANES);
      FloatVector.fromArray(FLOATS, values, in + 2 * LANES)
          .sub(mean)
          .intoArray(centred, out + 2 * LANES);
      FloatVector.fromArray(FLOATS, values, in + 3 * LANES)
          .sub(mean)
          .intoArray(centred, out + 3 * LANES);
    }
  }

  private void addTwoSquares(
      Ellipsoid density, float[] offsets, int i, float[] x, int from, float[] q, int strip) {
    float[] weights = density.weights();
    FloatVector a0 = FloatVector.broadcast(FLOATS, offsets[i]), a1 = a0, a2 = a0, a3 = a0;
    FloatVector b0 = FloatVector.broadcast(FLOATS, offsets[i + 1]), b1 = b0, b2 = b0, b3 = b0;
    int end = from + Math.min(i + 2, density.centre().length) * TILE;
    int at = i * (i / 2 + 1);
    // The step is TILE, in a form that the compiler cannot count. It would unroll a counted loop,
    // spill the sums, and add loops before and after that cost more than this short one.
    for (int in = from; in < end; in += TILE | in >> 31, at += 2) {
      FloatVector first = FloatVector.broadcast(FLOATS, weights[at]);
      FloatVector second = FloatVector.broadcast(FLOATS, weights[at + 1]);
      FloatVector x0 = FloatVector.fromArray(FLOATS, x, in);
      FloatVector x1 = FloatVector.fromArray(FLOATS, x, in + LANES);
      FloatVector x2 = FloatVector.fromArray(FLOATS, x, in + 2 * LANES);
      FloatVector x3 = FloatVector.fromArray(FLOATS, x, in + 3 * LANES);
      a0 = x0.fma(first, a0);
      a1 = x1.fma(first, a1);
      a2 = x2.fma(first, a2);
      a3 = x3.fma(first, a3);
      b0 = x0.fma(second, b0);
      b1 = x1.fma(second, b1);
      b2 = x2.fma(second, b2);
      b3 = x3.fma(second, b3);
    }
    float[] before = i == 0 ? VectorMath.ZEROS : q;
    a0.fma(a0, b0.fma(b0, FloatVector.fromArray(FLOATS, before, strip))).intoArray(q, strip);
    a1.fma(a1, b1.fma(b1, FloatVector.fromArray(FLOATS, before, strip + LANES)))
        .intoArray(q, strip + LANES);
    a2.fma(a2, b2.fma(b2, FloatVector.fromArray(FLOATS, before, strip + 2 * LANES)))
        .intoArray(q, strip + 2 * LANES);
    a3.fma(a3, b3.fma(b3, FloatVector.fromArray(FLOATS, before, strip + 3 * LANES)))
        .intoArray(q, strip + 3 * LANES);
  }

  private static boolean outOfReach(float[] q, float[] best, float slope, float reach, int strip) {
    for (int at = strip; at < strip + STRIP; at += LANES) {
      FloatVector drop =
          FloatVector.fromArray(FLOATS, q, at)
              .mul(slope)
              .add(FloatVector.fromArray(FLOATS, best, at));
      if (!drop.compare(GT, reach).allTrue()) {
        return false;
      }
    }
    return true;
  }

  @Override
  public void raise(float[] best, float[] terms) {
    for (int at = 0; at < TILE; at += LANES) {
      // Not max, which spends several instructions on NaN and −0.
      FloatVector old = FloatVector.fromArray(FLOATS, best, at);
      FloatVector term = FloatVector.fromArray(FLOATS, terms, at);
      old.blend(term, term.compare(GT, old)).intoArray(best, at);
    }
  }

  @Override
  public void exponentiate(
      float[] terms, float[] best, float cutoff, float[] weights, float[] totals) {
    VectorMath.exponentiate(terms, best, cutoff, weights, totals);
  }

  @Override
  public boolean shift(float[] sums, float[] added, float[] removed, float[] after) {
    boolean cancels = false;
    for (int at = 0; at < TILE; at += LANES) {
      FloatVector less = FloatVector.fromArray(FLOATS, removed, at);
      FloatVector left =
          FloatVector.fromArray(FLOATS, sums, at)
              .add(FloatVector.fromArray(FLOATS, added, at))
              .sub(less);
      left.intoArray(after, at);
      cancels |= left.compare(LT, less.mul(CANCELLED)).anyTrue();
    }
    return cancels;
  }

  @Override
  public void multiplyByRatios(float[] after, float[] before, float[] mantissas, int[] exponents) {
    for (int at = 0; at < TILE; at += LANES) {
      IntVector bits =
          FloatVector.fromArray(FLOATS, after, at)
              .div(FloatVector.fromArray(FLOATS, before, at))
              .mul(FloatVector.fromArray(FLOATS, mantissas, at))
              .reinterpretAsInts();
      IntVector exponent = bits.lanewise(ASHR, 23).sub(127);
      bits.sub(exponent.lanewise(LSHL, 23)).reinterpretAsFloats().intoArray(mantissas, at);
      exponent.add(IntVector.fromArray(INTS, exponents, at)).intoArray(exponents, at);
    }
  }

  @Override
  public void squaredDistances(float[] point, Rows rows, int tile, float[] distances) {
    float[] values = rows.values();
    for (int at = 0; at < TILE; at += 2 * LANES) {
      FloatVector first = FloatVector.zero(FLOATS);
      FloatVector second = first;
      for (int i = 0, from = rows.tileStart(tile) + at; i < columns; i++, from += TILE) {
        FloatVector x0 = FloatVector.fromArray(FLOATS, values, from).sub(point[i]);
        FloatVector x1 = FloatVector.fromArray(FLOATS, values, from + LANES).sub(point[i]);
        first = x0.fma(x0, first);
        second = x1.fma(x1, second);
      }
      first.intoArray(distances, at);
      second.intoArray(distances, at + LANES);
    }
  }

  @Override
  public void addProducts(
      double[] left, double[] right, int count, int width, int stride, double[] sums) {
    for (int i = 0; i < width; i += 4) {
      for (int j = 0; j < Math.min(i + 4, width); j += DOUBLES.length()) {
        addBlock(left, right, count * stride, stride, i, j, sums);
      }
    }
  }

  private static void addBlock(
      double[] left, double[] right, int end, int stride, int i, int j, double[] sums) {
    int out = i * stride + j;
    DoubleVector s0 = DoubleVector.fromArray(DOUBLES, sums, out);
    DoubleVector s1 = DoubleVector.fromArray(DOUBLES, sums, out + stride);
    DoubleVector s2 = DoubleVector.fromArray(DOUBLES, sums, out + 2 * stride);
    DoubleVector s3 = DoubleVector.fromArray(DOUBLES, sums, out + 3 * stride);
    for (int row = 0; row < end; row += stride) {
      DoubleVector x = DoubleVector.fromArray(DOUBLES, right, row + j);
      s0 = x.fma(DoubleVector.broadcast(DOUBLES, left[row + i]), s0);
      s1 = x.fma(DoubleVector.broadcast(DOUBLES, left[row + i + 1]), s1);
      s2 = x.fma(DoubleVector.broadcast(DOUBLES, left[row + i + 2]), s2);
      s3 = x.fma(DoubleVector.broadcast(DOUBLES, left[row + i + 3]), s3);
    }
    s0.intoArray(sums, out);
    s1.intoArray(sums, out + stride);
    s2.intoArray(sums, out + 2 * stride);
    s3.intoArray(sums, out + 3 * stride);
  }

  /** As {@link Floors#of}. */
  @Override
  public void drawFloors(long key, float[] floors) {
    for (int at = 0; at < TILE; at += LANES) {
      IntVector hash = IntVector.fromArray(INTS, STEPS, at).add((int) key);
      hash = hash.lanewise(XOR, hash.lanewise(LSHR, 16)).mul(Floors.FIRST_FACTOR);
      hash = hash.lanewise(XOR, hash.lanewise(LSHR, 13)).mul(Floors.SECOND_FACTOR);
      hash = hash.lanewise(XOR, hash.lanewise(LSHR, 16)).lanewise(XOR, (int) (key >>> 32));
      hash = hash.lanewise(XOR, hash.lanewise(LSHR, 16)).mul(Floors.FIRST_FACTOR);
      hash = hash.lanewise(XOR, hash.lanewise(LSHR, 13)).mul(Floors.SECOND_FACTOR);
      hash = hash.lanewise(XOR, hash.lanewise(LSHR, 16));
      hash.lanewise(LSHR, 9)
          .or(Floors.ONE_BITS)
          .reinterpretAsFloats()
          .sub(1f)
          .intoArray(floors, at);
    }
  }

  @Override
  public void lowerBars(float[] best, float[] floors, float[] bars) {
    VectorMath.lowerBars(best, floors, bars);
  }

  /** JDK 17 cannot turn a mask into bits at once, so a vector with any row set is read by lane. */
  @Override
  public long reaching(float[] values, float slack, float[] bars) {
    long bits = 0;
    for (int at = 0; at < TILE; at += LANES) {
      FloatVector raised = FloatVector.fromArray(FLOATS, values, at).add(slack);
      if (raised.compare(GE, FloatVector.fromArray(FLOATS, bars, at)).anyTrue()) {
        for (int row = at; row < at + LANES; row++) {
          bits |= values[row] + slack >= bars[row] ? 1L << row : 0;
        }
      }
    }
    return bits;
  }

  @Override
  public long leavers(float[] floors, float[] leaving, float[] staying) {
    long bits = 0;
    for (int at = 0; at < TILE; at += LANES) {
      FloatVector away = FloatVector.fromArray(FLOATS, leaving, at);
      FloatVector point =
          away.add(FloatVector.fromArray(FLOATS, staying, at))
              .mul(FloatVector.fromArray(FLOATS, floors, at));
      if (point.compare(LE, away.mul(Floors.GENEROUS)).anyTrue()) {
        for (int row = at; row < at + LANES; row++) {
          bits |= Floors.mayLeave(floors[row], leaving[row], staying[row]) ? 1L << row : 0;
        }
      }
    }
    return bits;
  }

  @Override
  public boolean takeOwn(int[] labels, int label, float[] terms, float[] own) {
    boolean all = true;
    for (int at = 0; at < TILE; at += LANES) {
      // A difference of labels, as the bits of a float from 1 up, gives a mask for floats.
      IntVector gap = IntVector.fromArray(INTS, labels, at).sub(label).add(Floors.ONE_BITS);
      VectorMask<Float> mine = gap.reinterpretAsFloats().eq(1f);
      FloatVector term = FloatVector.fromArray(FLOATS, terms, at);
      FloatVector.fromArray(FLOATS, own, at).blend(term, mine).intoArray(own, at);
      term.blend(Float.NEGATIVE_INFINITY, mine).intoArray(terms, at);
      all &= mine.allTrue();
    }
    return all;
  }
}
