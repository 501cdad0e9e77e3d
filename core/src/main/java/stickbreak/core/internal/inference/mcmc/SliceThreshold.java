package stickbreak.core.internal.inference.mcmc;

import static stickbreak.core.internal.runtime.data.Rows.TILE;

import java.util.Arrays;
import stickbreak.core.internal.bayes.family.TileTerms;
import stickbreak.core.internal.runtime.data.Rows;

/** Opens a component to the rows whose levels lie above its threshold. Compared in doubles. */
final class SliceThreshold implements TileTerms.Gate {
  /** A row's level. */
  interface Levels {
    double of(int row, int label);
  }

  private final double[] thresholds;
  private final Levels source;
  private final double[] levels = new double[TILE];
  private double lowest;
  private double highest;

  SliceThreshold(double[] thresholds, Levels source) {
    this.thresholds = thresholds;
    this.source = source;
  }

  /** This gate, set for one tile. */
  SliceThreshold at(Rows rows, int tile, int[] labels) {
    lowest = Double.POSITIVE_INFINITY;
    highest = Double.NEGATIVE_INFINITY;
    int size = rows.sizeOf(tile);
    for (int lane = 0, row = tile * TILE; lane < size; lane++, row++) {
      levels[lane] = source.of(row, labels[row]);
      lowest = Math.min(lowest, levels[lane]);
      highest = Math.max(highest, levels[lane]);
    }
    Arrays.fill(levels, size, TILE, levels[size - 1]);
    return this;
  }

  @Override
  public boolean admitsAny(int component) {
    return thresholds[component] < highest;
  }

  @Override
  public void close(int component, float[] terms) {
    double threshold = thresholds[component];
    for (int lane = 0; threshold >= lowest && lane < TILE; lane++) {
      if (threshold >= levels[lane]) {
        terms[lane] = Float.NEGATIVE_INFINITY;
      }
    }
  }
}
