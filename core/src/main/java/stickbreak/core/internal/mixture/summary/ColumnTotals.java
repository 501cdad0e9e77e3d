package stickbreak.core.internal.mixture.summary;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import stickbreak.core.internal.encoding.Encoding;
import stickbreak.core.internal.mixture.model.ClusterShapes;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.runtime.data.InputRow;
import stickbreak.core.internal.runtime.engine.Parallel;
import stickbreak.core.internal.runtime.math.OrderlessSums;

/** One cluster's rows, summed by input column. Never changed once shared. */
final class ColumnTotals implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Keeps a square finite. */
  private static final double FURTHEST = 1e150;

  private final OrderlessSums sums;

  /**
   * About a reference near the mean and in its {@link #unit}, so that they neither cancel nor
   * overflow.
   */
  private final OrderlessSums squares;

  private final long[] zeros;
  private final long[] missing;
  private final double[] least;
  private final double[] most;

  /** By declared categorical column and by category. */
  private final long[][] categories;

  private long rows;

  ColumnTotals(int columns, int[] categoryCounts) {
    sums = new OrderlessSums(columns);
    squares = new OrderlessSums(columns);
    zeros = new long[columns];
    missing = new long[columns];
    least = new double[columns];
    most = new double[columns];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    Arrays.fill(most, Double.NEGATIVE_INFINITY);
    categories = Arrays.stream(categoryCounts).mapToObj(long[]::new).toArray(long[][]::new);
  }

  /** By the place of the cluster and by column. */
  static List<double[]> references(Model model) {
    ClusterShapes shapes = model.shapes();
    return Parallel.map(
        model.clusters(),
        place ->
            Arrays.stream(shapes.mean(place))
                .map(mean -> Double.isFinite(mean) ? mean : 0)
                .toArray());
  }

  private static double unit(double reference) {
    return Math.abs(reference) > 1e100
        ? 0x1p500
        : reference != 0 && Math.abs(reference) < 1e-100 ? 0x1p-500 : 1;
  }

  void add(InputRow row, double[] references, List<Encoding.Categories> declared) {
    rows++;
    double[] values = zeros.length == 0 ? row.values() : row.toDense();
    for (int column = 0; column < zeros.length; column++) {
      double value = values[column] + 0.0;
      if (Double.isNaN(value)) {
        missing[column]++;
        continue;
      }
      zeros[column] += value == 0 ? 1 : 0;
      least[column] = value < least[column] ? value : least[column];
      most[column] = value > most[column] ? value : most[column];
      sums.add(column, value);
      double gap = Math.abs(value - references[column]) / unit(references[column]);
      squares.add(column, gap < FURTHEST ? gap * gap : FURTHEST * FURTHEST);
    }
    for (int at = 0; at < categories.length; at++) {
      int category =
          Arrays.binarySearch(declared.get(at).values(), row.get(declared.get(at).column()) + 0.0);
      if (category >= 0) {
        categories[at][category]++;
      }
    }
  }

  ColumnTotals plus(ColumnTotals other) {
    ColumnTotals both =
        new ColumnTotals(
            zeros.length, Arrays.stream(categories).mapToInt(each -> each.length).toArray());
    for (ColumnTotals part : List.of(this, other)) {
      both.rows += part.rows;
      both.sums.addAll(part.sums);
      both.squares.addAll(part.squares);
      for (int column = 0; column < zeros.length; column++) {
        both.zeros[column] += part.zeros[column];
        both.missing[column] += part.missing[column];
        both.least[column] = Math.min(both.least[column], part.least[column]);
        both.most[column] = Math.max(both.most[column], part.most[column]);
      }
      for (int at = 0; at < categories.length; at++) {
        for (int category = 0; category < categories[at].length; category++) {
          both.categories[at][category] += part.categories[at][category];
        }
      }
    }
    return both;
  }

  long rows() {
    return rows;
  }

  long present(int column) {
    return rows - missing[column];
  }

  /** NaN if no row has the cell, as is the deviation. */
  double mean(int column) {
    return present(column) == 0
        ? Double.NaN
        : Math.max(least[column], Math.min(most[column], sums.mean(column, present(column))));
  }

  double deviation(int column, double reference) {
    double gap = (mean(column) - reference) / unit(reference);
    return least[column] == most[column]
        ? 0
        : unit(reference)
            * Math.sqrt(Math.max(0, squares.mean(column, present(column)) - gap * gap));
  }

  double zeroShare(int column) {
    return zeros[column] / (double) rows;
  }

  double missingShare(int column) {
    return missing[column] / (double) rows;
  }

  double least(int column) {
    return least[column];
  }

  double most(int column) {
    return most[column];
  }

  double[] categoryRows(int declared) {
    return Arrays.stream(categories[declared]).asDoubleStream().toArray();
  }
}
