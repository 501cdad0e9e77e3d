package stickbreak.core.internal.mixture.grouping;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import stickbreak.core.internal.bayes.family.MeanCovariance;
import stickbreak.core.internal.bayes.family.WeightedDensities;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.kernel.Neighbours;
import stickbreak.core.internal.runtime.math.Buckets;
import stickbreak.core.internal.runtime.math.Vectors;

/**
 * Sample rows linked to their nearest neighbours, with each column scaled by its spread within
 * components. Links that cross between groups show where the rows themselves touch, whatever shape
 * the groups have.
 */
final class NeighbourGraph {
  private static final int MOST_ROWS = 10_000;
  private static final int NEIGHBOURS = 12;
  private static final double[] CUT_QUANTILES = {0.35, 0.5, 0.65};

  private final double[] scales;
  private final double[][] points;
  private final int[] labels;
  private final Buckets members;
  private final List<int[]> nearest;
  private final int[][] crossings;

  /** By ordered pair. The cuts and their scores ask for the same pairs again and again. */
  private final Map<List<Group>, Double> contacts = new ConcurrentHashMap<>();

  NeighbourGraph(List<MeanCovariance> components, WeightedDensities densities, Rows sample) {
    Rows rows = sample.first(MOST_ROWS);
    int columns = rows.columns();
    double[] pooled = MeanCovariance.pooledCovariance(components);
    scales =
        IntStream.range(0, columns)
            .mapToDouble(column -> 1 / Math.sqrt(pooled[column * columns + column]))
            .toArray();
    points =
        IntStream.range(0, rows.size())
            .mapToObj(row -> scaled(rows.row(row)))
            .toArray(double[][]::new);
    labels = densities.likeliest(rows);
    members = Buckets.of(labels, components.size());
    nearest = Neighbours.of(points, Math.min(NEIGHBOURS, points.length / 10));
    crossings = new int[components.size()][components.size()];
    for (int row = 0; row < labels.length; row++) {
      for (int other : nearest.get(row)) {
        crossings[labels[row]][labels[other]]++;
        crossings[labels[other]][labels[row]]++;
      }
    }
  }

  double[] scaled(double[] point) {
    return IntStream.range(0, point.length)
        .mapToDouble(column -> point[column] * scales[column])
        .toArray();
  }

  /** The mean squared distance of the group's rows from its centre. */
  double squaredRadius(Group group) {
    return IntStream.range(0, scales.length)
        .mapToDouble(i -> group.blob().covariance()[i * scales.length + i] * scales[i] * scales[i])
        .sum();
  }

  /**
   * Whether one group has too few sample rows to link among themselves, and lies within the other.
   */
  boolean swallows(Group first, Group second) {
    Group small = first.blob().count() < second.blob().count() ? first : second;
    Group large = small.equals(first) ? second : first;
    return !isSolid(small)
        && Vectors.squaredDistance(scaled(small.blob().mean()), scaled(large.blob().mean()))
            < 4 * squaredRadius(large);
  }

  /** Whether the group has enough sample rows to be their own nearest neighbours. */
  boolean isSolid(Group group) {
    return rows(group).length > NEIGHBOURS;
  }

  double[][] points() {
    return points;
  }

  int[] rows(Group group) {
    return group.rows(members);
  }

  /** A few scattered rows link to whatever is near, so they must not speak for a larger group. */
  private int[] solid(Group group) {
    int[] solid =
        Arrays.stream(group.components())
            .filter(component -> members.of(component).length > NEIGHBOURS)
            .toArray();
    return solid.length > 0 ? solid : group.components();
  }

  private double crossings(int[] first, int[] second) {
    double count = 0;
    for (int one : first) {
      for (int other : second) {
        count += crossings[one][other];
      }
    }
    return count;
  }

  /** Average linkage: the links between two groups, over the product of their sizes. */
  double attraction(Group first, Group second) {
    return crossings(first.components(), second.components())
        / (first.blob().count() * second.blob().count());
  }

  /**
   * The links between two groups, over those that a parallel cut through the middle of the weaker
   * one would sever. About 1 where the rows run on unbroken, and 0 across a gap. A group with too
   * few sample rows to link among themselves has no contact.
   */
  double contact(Group first, Group second) {
    double between = crossings(solid(first), solid(second));
    return between == 0
        ? 0
        : contacts.computeIfAbsent(List.of(first, second), pair -> contact(first, second, between));
  }

  private double contact(Group first, Group second, double between) {
    int[] firstRows = rows(first);
    int[] secondRows = rows(second);
    if (Math.min(firstRows.length, secondRows.length) <= nearest.get(0).length / 2) {
      return 0;
    }
    double[] axis = scaled(Vectors.plus(first.blob().mean(), -1, second.blob().mean()));
    return between / (1 + Math.min(severed(firstRows, axis), severed(secondRows, axis)));
  }

  private double severed(int[] rows, double[] axis) {

    double[] places = new double[points.length];
    Arrays.fill(places, Double.NaN);
    for (int row : rows) {
      places[row] = Vectors.dot(points[row], axis);
    }
    double[] sorted = Arrays.stream(rows).mapToDouble(row -> places[row]).sorted().toArray();
    int count = 0;
    for (double quantile : CUT_QUANTILES) {
      double cut = sorted[(int) (quantile * sorted.length)];
      for (int row : rows) {
        for (int other : nearest.get(row)) {
          // Rows of other groups stand at NaN, on neither side.
          count += (places[row] < cut ? places[other] >= cut : places[other] < cut) ? 1 : 0;
        }
      }
    }
    return count / (double) CUT_QUANTILES.length;
  }
}
