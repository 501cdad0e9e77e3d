package stickbreak.core.internal.inference.variational;

import static stickbreak.core.internal.runtime.data.Rows.TILE;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import stickbreak.core.internal.runtime.data.Limits;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.kernel.Kernel;
import stickbreak.core.internal.runtime.kernel.Kernels;
import stickbreak.core.internal.runtime.kernel.Neighbours;
import stickbreak.core.internal.runtime.math.Vectors;

/**
 * Finds groups that are so many that each has only a few sample rows. To a search that starts from
 * √n centres they look like a few wide components. They show as a jump in the distances from a row
 * to its nearest others.
 */
final class TightGroups {
  private static final int PROBES = 200;

  /** A search finds groups with more sample rows than this by itself. */
  private static final int MOST_ROWS = 128;

  /** Small samples get many starts, which find such groups too. */
  private static final int LEAST_SAMPLE = 10_000;

  /** The median row's largest ratio of one neighbour's distance to that of the one before. */
  private static final double LEAST_JUMP = 1.5;

  /** The first few distances jump by chance in one or two columns. */
  private static final int FIRST_RANK = 3;

  private TightGroups() {}

  /** Each point's group, if the points come in such groups. */
  static Optional<int[]> of(Rows points) {
    if (points.size() < LEAST_SAMPLE) {
      return Optional.empty();
    }
    double[] jumps = new double[PROBES];
    double[] reaches = new double[PROBES];
    List<Neighbours.Nearest> probes = Neighbours.of(points, PROBES, MOST_ROWS);
    for (int probe = 0; probe < PROBES; probe++) {
      float[] squares = probes.get(probe).squares();
      for (int rank = FIRST_RANK; rank < MOST_ROWS; rank++) {
        double jump = Math.sqrt(squares[rank] / (1e-12 + squares[rank - 1]));
        if (jump > jumps[probe]) {
          jumps[probe] = jump;
          reaches[probe] = Math.sqrt(squares[rank] * (double) squares[rank - 1]);
        }
      }
    }
    Arrays.sort(jumps);
    Arrays.sort(reaches);
    return jumps[PROBES / 2] < LEAST_JUMP
        ? Optional.empty()
        : Optional.of(byLeaders(points, reaches[PROBES / 2]));
  }

  /** Hartigan's (1975) leader algorithm: a point that no leader reaches becomes one. */
  private static int[] byLeaders(Rows points, double squaredReach) {
    Kernel kernel = Kernels.create(points.columns());
    int[] labels = new int[points.size()];
    float[] least = new float[points.size()];
    float[] squares = new float[TILE];
    Arrays.fill(least, Float.POSITIVE_INFINITY);
    for (int row = 0, leaders = 0; row < labels.length && leaders < Limits.COMPONENTS / 2; row++) {
      if (least[row] > squaredReach) {
        double[] leader = points.row(row);
        float[] point = Vectors.floats(leader.length, column -> leader[column]);
        for (int tile = 0; tile < points.tiles(); tile++) {
          kernel.squaredDistances(point, points, tile, squares);
          for (int lane = 0, at = tile * TILE, size = points.sizeOf(tile);
              lane < size;
              lane++, at++) {
            if (squares[lane] < least[at]) {
              least[at] = squares[lane];
              labels[at] = leaders;
            }
          }
        }
        leaders++;
      }
    }
    return labels;
  }
}
