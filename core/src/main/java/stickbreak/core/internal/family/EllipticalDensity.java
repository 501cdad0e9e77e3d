package stickbreak.core.internal.family;

import stickbreak.core.internal.data.Rows;
import stickbreak.core.internal.kernel.Ellipsoid;
import stickbreak.core.internal.kernel.Kernel;
import stickbreak.core.internal.math.Logs;

/** A normal or Student-t density. */
record EllipticalDensity(Ellipsoid shape) implements Density {
  static final double LOG_TWO_PI = Logs.log(2 * Math.PI);

  /** The normal with precision WᵀW, times exp(logFactor). */
  static Density normal(double[] centre, double[] whitener, double logFactor) {
    int columns = centre.length;
    double constant = logFactor - columns * LOG_TWO_PI / 2;
    for (int i = 0; i < columns; i++) {
      constant += Logs.log(whitener[i * columns + i]);
    }
    return new EllipticalDensity(
        Ellipsoid.of(centre, whitener, constant, Double.POSITIVE_INFINITY));
  }

  @Override
  public boolean logDensities(
      Kernel kernel,
      float logWeight,
      Rows rows,
      int tile,
      float[] best,
      float cutoff,
      float[] terms) {
    return kernel.logDensities(shape, logWeight, rows, tile, best, cutoff, terms);
  }
}
