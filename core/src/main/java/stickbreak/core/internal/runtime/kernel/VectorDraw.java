package stickbreak.core.internal.runtime.kernel;

import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;
import static stickbreak.core.internal.runtime.data.Rows.TILE;

import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/**
 * The vector kernel's random numbers and comparisons. JDK 17 cannot turn a mask into bits in one
 * instruction, so a vector with any row set is read lane by lane.
 */
final class VectorDraw {
  private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Integer> INTS = IntVector.SPECIES_PREFERRED;
  private static final int LANES = FLOATS.length();
  private static final int[] STEPS =
      IntStream.range(0, TILE).map(lane -> lane * Floors.GOLDEN_RATIO).toArray();

  private VectorDraw() {}

  /** As {@link Floors#of}. */
  static void drawFloors(long key, float[] floors) {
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

  static long reaching(float[] values, float slack, float[] bars) {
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

  static long leavers(float[] floors, float[] leaving, float[] staying) {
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

  static boolean takeOwn(int[] labels, int label, float[] terms, float[] own) {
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
