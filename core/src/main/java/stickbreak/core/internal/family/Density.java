package stickbreak.core.internal.family;

import stickbreak.core.internal.kernel.Kernel;
import stickbreak.core.internal.kernel.Kernels;
import stickbreak.core.internal.data.Rows;
import java.io.Serializable;
import static stickbreak.core.internal.data.Rows.TILE;
/** A log density that shards evaluate a tile at a time. */
public interface Density extends Serializable {
  /** As {@link Kernel#logDensities}. */
  boolean logDensities(
      Kernel kernel, float logWeight, Rows rows, int tile, float[] best, float cutoff, float[] terms);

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
}
