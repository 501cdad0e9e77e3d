package stickbreak.core.internal.runtime.kernel;

import static stickbreak.core.internal.runtime.data.Rows.TILE;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.math.Indices;
import stickbreak.core.internal.runtime.math.Vectors;

/** The nearest rows to one point, by brute force on the kernel. An instance serves one thread. */
public final class Neighbours {
  private static final int POINTS_IN_TASK = 256;

  /** Rows by their places, the nearest first, with their squared distances. */
  public record Nearest(int[] places, float[] squares) {}

  private final Rows rows;
  private final Kernel kernel;
  private final float[] squares = new float[TILE];
  private final float[] bars = new float[TILE];

  public Neighbours(Rows rows) {
    this.rows = rows;
    kernel = Kernels.create(rows.columns());
  }

  /** For each of the first rows, the {@code count} nearest others. There must be that many. */
  public static List<Nearest> of(Rows rows, int first, int count) {
    int[] tiles = Indices.all(rows.tiles());
    return IntStream.range(0, (first + POINTS_IN_TASK - 1) / POINTS_IN_TASK)
        .parallel()
        .boxed()
        .flatMap(
            task -> {
              Neighbours search = new Neighbours(rows);
              return IntStream.range(
                      task * POINTS_IN_TASK, Math.min(first, (task + 1) * POINTS_IN_TASK))
                  .mapToObj(
                      self ->
                          search.near(
                              Vectors.floats(rows.columns(), at -> rows.value(self, at)),
                              tiles,
                              self,
                              count));
            })
        .toList();
  }

  /** Among the rows of these tiles, but for the row {@code self}, which may be −1. */
  public Nearest near(float[] point, int[] tiles, int self, int count) {
    int[] nearest = new int[count];
    float[] least = new float[count];
    Arrays.fill(least, Float.POSITIVE_INFINITY);
    Arrays.fill(bars, Float.POSITIVE_INFINITY);
    for (int tile : tiles) {
      kernel.squaredDistances(point, rows, tile, squares);
      long lanes = kernel.reaching(bars, 0, squares) & -1L >>> (TILE - rows.sizeOf(tile));
      if (lanes == 0) {
        continue;
      }
      for (; lanes != 0; lanes &= lanes - 1) {
        int lane = Long.numberOfTrailingZeros(lanes);
        if (squares[lane] < least[count - 1] && tile * TILE + lane != self) {
          int at = count - 1;
          for (; at > 0 && least[at - 1] > squares[lane]; at--) {
            least[at] = least[at - 1];
            nearest[at] = nearest[at - 1];
          }
          least[at] = squares[lane];
          nearest[at] = tile * TILE + lane;
        }
      }
      Arrays.fill(bars, least[count - 1]);
    }
    return new Nearest(nearest, least);
  }
}
