package stickbreak.core.internal.inference.variational;

import static stickbreak.core.internal.runtime.data.Rows.TILE;

import java.util.Arrays;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.kernel.Kernel;
import stickbreak.core.internal.runtime.kernel.Kernels;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.math.Vectors;

/** A few of Lloyd's steps from k-means++ seeds. It only starts the variational search. */
final class KMeans {
  private static final int STEPS = 6;

  private final WeightedRows subset;
  private final Rows rows;
  private final Kernel kernel;
  private final int[] labels;
  private final float[] nearest;
  private final float[] distances = new float[TILE];

  private KMeans(WeightedRows subset) {
    this.subset = subset;
    rows = subset.points();
    kernel = Kernels.create(rows.columns());
    labels = new int[rows.size()];
    nearest = new float[rows.size()];
  }

  /** Each row's centre, from 0 below {@code centres}. Some may hold no row. */
  static int[] labels(WeightedRows subset, int centres, Rng rng) {
    KMeans means = new KMeans(subset);
    means.seed(centres, rng);
    for (int step = 0; step < STEPS; step++) {
      means.step(centres);
    }
    return means.labels;
  }

  private void seed(int centres, Rng rng) {
    Arrays.fill(nearest, Float.MAX_VALUE);
    double[] chances = new double[rows.size()];
    Arrays.setAll(chances, row -> subset.weights()[row]);
    for (int centre = 0; centre < centres; centre++) {
      int picked = rng.pick(chances, chances.length);
      if (picked < 0) {
        return;
      }
      offer(centre, rows.row(picked));
      // A cap of a few standard deviations keeps outliers from taking all the seeds.
      float cap = 10f * rows.columns();
      Arrays.setAll(chances, row -> subset.weights()[row] * Math.min(cap, nearest[row]));
    }
  }

  private void step(int centres) {
    double[][] sums = new double[centres][rows.columns()];
    double[] counts = new double[centres];
    double[] values = new double[rows.columns()];
    for (int row = 0; row < labels.length; row++) {
      rows.copyRow(row, values, 0);
      float weight = subset.weights()[row];
      counts[labels[row]] += weight;
      Vectors.add(sums[labels[row]], weight, values);
    }
    Arrays.fill(nearest, Float.MAX_VALUE);
    for (int centre = 0; centre < centres; centre++) {
      if (counts[centre] > 0) {
        offer(centre, Vectors.times(sums[centre], 1 / counts[centre]));
      }
    }
  }

  private void offer(int centre, double[] place) {
    float[] point = Vectors.floats(place.length, column -> place[column]);
    for (int tile = 0; tile < rows.tiles(); tile++) {
      kernel.squaredDistances(point, rows, tile, distances);
      for (int lane = 0, size = rows.sizeOf(tile), row = tile * TILE; lane < size; lane++, row++) {
        if (distances[lane] < nearest[row]) {
          nearest[row] = distances[lane];
          labels[row] = centre;
        }
      }
    }
  }
}
