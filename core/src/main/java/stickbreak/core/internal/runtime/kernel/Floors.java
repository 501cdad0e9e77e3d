package stickbreak.core.internal.runtime.kernel;

/** One row's share of {@link Kernel#drawFloors} and {@link Kernel#leavers}. */
final class Floors {
  static final int GOLDEN_RATIO = 0x9e3779b9;
  static final int FIRST_FACTOR = 0x85ebca6b;
  static final int SECOND_FACTOR = 0xc2b2ae35;
  static final int ONE_BITS = 0x3f800000;

  /** More than three roundings of a float can take away. */
  static final float GENEROUS = 1.00001f;

  private Floors() {}

  /** Two rounds of MurmurHash3's finaliser, each with one half of the key. */
  static float of(long key, int lane) {
    int hash = mix(mix((int) key + lane * GOLDEN_RATIO) ^ (int) (key >>> 32));
    return Float.intBitsToFloat(hash >>> 9 | ONE_BITS) - 1;
  }

  private static int mix(int value) {
    int mixed = (value ^ value >>> 16) * FIRST_FACTOR;
    mixed = (mixed ^ mixed >>> 13) * SECOND_FACTOR;
    return mixed ^ mixed >>> 16;
  }

  static boolean mayLeave(float floor, float leaving, float staying) {
    return floor * (leaving + staying) <= leaving * GENEROUS;
  }
}
