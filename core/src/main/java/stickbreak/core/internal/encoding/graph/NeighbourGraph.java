package stickbreak.core.internal.encoding.graph;

import java.util.List;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.kernel.Neighbours;
import stickbreak.core.internal.runtime.math.Logs;

/** Each point's links to its nearest others. */
public record NeighbourGraph(List<Neighbours.Nearest> links) {
  /** There must be at least two points. With few, each has fewer than {@code count} links. */
  public static NeighbourGraph of(List<double[]> points, int count) {
    return new NeighbourGraph(
        Neighbours.of(Rows.of(points), points.size(), Math.min(count, points.size() - 1)));
  }

  public int size() {
    return links.size();
  }

  public int degree() {
    return links.get(0).places().length;
  }

  public int[] nearest(int point) {
    return links.get(point).places();
  }

  public double distance(int point, int rank) {
    return Math.sqrt(links.get(point).squares()[rank]);
  }

  /** Where {@code sought} stands among the owner's nearest, or −1. */
  public int rank(int owner, int sought) {
    int[] nearest = nearest(owner);
    int rank = nearest.length - 1;
    while (rank >= 0 && nearest[rank] != sought) {
      rank--;
    }
    return rank;
  }

  /** The root mean square length of a point's links. */
  public double radius(int point) {
    double sum = 0;
    for (float square : links.get(point).squares()) {
      sum += square;
    }
    return Math.sqrt(sum / degree());
  }

  /** The intrinsic dimension, by Levina and Bickel's (2004) estimator, pooled over the points. */
  public double dimension() {
    double sum = 0;
    int count = 0;
    for (int point = 0; point < size(); point += 1 + size() / 1_000) {
      float[] squares = links.get(point).squares();
      for (int rank = 0; rank < degree() - 1; rank++) {
        if (squares[rank] > 0) {
          sum += Logs.log(squares[degree() - 1] / (double) squares[rank]) / 2;
          count++;
        }
      }
    }
    return sum > 0 ? Math.min(count / sum, 100) : 1;
  }
}
