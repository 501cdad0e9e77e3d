package stickbreak.core.internal.runtime.kernel;

import static stickbreak.core.internal.runtime.data.Rows.TILE;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.math.Vectors;

/** Nearest neighbours by brute force, for a few thousand points. */
public final class Neighbours {
  private static final int POINTS_IN_TASK = 256;

  private Neighbours() {}

  /**
   * For each point, the {@code count} nearest others, the nearest first. There must be that many.
   */
  public static List<int[]> of(double[][] points, int count) {
    int columns = points[0].length;
    Rows rows = Rows.of(Arrays.asList(points));
    return IntStream.range(0, (points.length + POINTS_IN_TASK - 1) / POINTS_IN_TASK)
        .parallel()
        .boxed()
        .flatMap(
            task -> {
              Kernel kernel = Kernels.create(columns);
              return IntStream.range(
                      task * POINTS_IN_TASK, Math.min(points.length, (task + 1) * POINTS_IN_TASK))
                  .mapToObj(self -> nearest(kernel, rows, self, count));
            })
        .toList();
  }

  private static int[] nearest(Kernel kernel, Rows rows, int self, int count) {
    float[] point = Vectors.floats(rows.columns(), column -> rows.value(self, column));
    int[] nearest = new int[count];
    float[] least = new float[count];
    float[] distances = new float[TILE];
    Arrays.fill(least, Float.POSITIVE_INFINITY);
    for (int tile = 0; count > 0 && tile < rows.tiles(); tile++) {
      kernel.squaredDistances(point, rows, tile, distances);
      float limit = least[count - 1];
      for (int lane = 0, size = rows.sizeOf(tile); lane < size; lane++) {
        if (distances[lane] < limit && tile * TILE + lane != self) {
          int at = count - 1;
          for (; at > 0 && least[at - 1] > distances[lane]; at--) {
            least[at] = least[at - 1];
            nearest[at] = nearest[at - 1];
          }
          least[at] = distances[lane];
          nearest[at] = tile * TILE + lane;
          limit = least[count - 1];
        }
      }
    }
    return nearest;
  }
}
