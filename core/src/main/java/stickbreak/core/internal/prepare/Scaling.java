package stickbreak.core.internal.prepare;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.engine.Parallel;
import stickbreak.core.internal.math.Logs;

/** The map from the user's columns to the standard ones that the families see. */
public record Scaling(List<ColumnScale> columns) implements Serializable {
  /** Beyond this, standard values grow like a logarithm, so that their squares fit in floats. */
  private static final double LINEAR_REACH = 1e4;

  /** Robust centres and scales, so that units do not matter. */
  public static Scaling learn(Sample sample) {
    List<ColumnScale> columns =
        new ArrayList<>(
            Parallel.map(
                sample.lowest().length,
                column ->
                    ColumnScale.of(
                        sample.sortedColumn(column),
                        sample.lowest()[column],
                        sample.highest()[column])));
    if (columns.stream().allMatch(column -> column.scale() == 0)) {
      columns.set(0, new ColumnScale(columns.get(0).centre(), 1, 1));
    }
    return new Scaling(columns);
  }

  /** One scale for all columns and no jitter, for a family whose variance is known. */
  public static Scaling uniform(Sample sample, double scale) {
    List<ColumnScale> columns = new ArrayList<>();
    for (int column = 0; column < sample.lowest().length; column++) {
      double[] sorted = sample.sortedColumn(column);
      double centre = sorted[sorted.length / 2];
      if (Math.max(sample.highest()[column] - centre, centre - sample.lowest()[column])
          > LINEAR_REACH * scale) {
        throw new BadInputException(
            "--family location needs every value within 10,000 noise standard deviations of its column's median: raise --noise-variance, or use --family gaussian.");
      }
      columns.add(new ColumnScale(centre, scale, 0));
    }
    return new Scaling(columns);
  }

  /** The places among the user's columns of those that the fit uses. */
  public int[] used() {
    return IntStream.range(0, columns.size())
        .filter(column -> columns.get(column).scale() > 0)
        .toArray();
  }

  /** The spread of each used column in standard units, and at least 1. */
  public double[] spreads(Sample sample) {
    return Arrays.stream(used())
        .mapToDouble(
            column ->
                Math.max(
                    1,
                    ColumnScale.spread(sample.sortedColumn(column)) / columns.get(column).scale()))
        .toArray();
  }

  /** log |∂ standard / ∂ row| for rows within the linear reach. */
  public double logJacobian() {
    return Arrays.stream(used())
        .mapToDouble(column -> -Logs.log(columns.get(column).scale()))
        .sum();
  }

  /** Standardises the used columns; returns what far values add to {@link #logJacobian}. */
  public double standardise(double[] row, double[] into) {
    double logJacobian = 0;
    for (int column = 0, used = 0; column < row.length; column++) {
      ColumnScale scale = columns.get(column);
      if (scale.scale() > 0) {
        double standard = (row[column] - scale.centre()) / scale.scale();
        if (Math.abs(standard) > LINEAR_REACH) {
          double excess = Logs.log(Math.min(Math.abs(standard), Double.MAX_VALUE) / LINEAR_REACH);
          standard = Math.copySign(LINEAR_REACH * (1 + excess), standard);
          logJacobian -= excess;
        }
        into[used++] = standard;
      }
    }
    return logJacobian;
  }

  /** A standard point in the user's units, with every column. */
  public double[] restore(double[] point) {
    double[] row = new double[columns.size()];
    for (int column = 0, used = 0; column < row.length; column++) {
      ColumnScale scale = columns.get(column);
      double standard = scale.scale() > 0 ? point[used++] : 0;
      if (Math.abs(standard) > LINEAR_REACH) {
        standard =
            Math.copySign(
                LINEAR_REACH * StrictMath.exp(Math.abs(standard) / LINEAR_REACH - 1), standard);
      }
      row[column] = scale.centre() + scale.scale() * standard;
    }
    return row;
  }

  /** A standard covariance in the user's units. Constant columns get zeros. */
  public double[][] restoreCovariance(double[] covariance) {
    int[] used = used();
    double[][] restored = new double[columns.size()][columns.size()];
    for (int i = 0; i < used.length; i++) {
      for (int j = 0; j < used.length; j++) {
        restored[used[i]][used[j]] =
            covariance[i * used.length + j]
                * (columns.get(used[i]).scale() * columns.get(used[j]).scale());
      }
    }
    return restored;
  }
}
