package stickbreak.core.internal.bayes.family;

import static stickbreak.core.internal.runtime.data.Rows.TILE;

import java.io.Serializable;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.kernel.Ellipsoid;
import stickbreak.core.internal.runtime.kernel.Kernel;
import stickbreak.core.internal.runtime.kernel.Kernels;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Rng;

/** A log density that shards evaluate a tile at a time. */
public interface Density extends Serializable {
  /** As {@link Kernel#logDensities}. */
  boolean logDensities(
      Kernel kernel,
      float logWeight,
      Rows rows,
      int tile,
      float[] best,
      float cutoff,
      float[] terms);

  /**
   * The log density of a row's cells that are not NaN; or −∞, if it is sure to lie below the floor.
   */
  double logObserved(double[] row, double floor);

  /** Draws the Gaussian cells that are NaN, given the others. */
  void fill(double[] row, Rng rng);

  /** The log density of every row, padded to whole tiles. */
  default float[] logDensities(Rows rows) {
    Kernel kernel = Kernels.create(rows.columns());
    float[] all = new float[rows.tiles() * TILE];
    float[] terms = new float[TILE];
    float[] best = new float[TILE];
    for (int tile = 0; tile < rows.tiles(); tile++) {
      logDensities(kernel, 0, rows, tile, best, Float.POSITIVE_INFINITY, terms);
      System.arraycopy(terms, 0, all, tile * TILE, TILE);
    }
    return all;
  }

  /** Student's t about the origin, with these scales and no correlation. */
  static Density studentT(double[] scales, double freedom) {
    int columns = scales.length;
    double[] whitener = new double[columns * columns];
    double constant = EllipticalDensity.logConstant(columns, freedom);
    for (int i = 0; i < columns; i++) {
      whitener[i * columns + i] = 1 / scales[i];
      constant -= Logs.log(scales[i]);
    }
    return new EllipticalDensity(Ellipsoid.of(new double[columns], whitener, constant, freedom));
  }
}
