package stickbreak.core.internal.mixture.outlier;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import stickbreak.core.internal.mixture.model.SmoothedMixture;
import stickbreak.core.internal.runtime.engine.Parallel;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Quantiles;

/**
 * How far out a row lies among all of a model's rows, one measurement at a time. It adds up the
 * surprisals of their two-sided tail probabilities, as Fisher's method does, and takes the sum as
 * gamma to allow for their correlation, after Brown (1975). A monotone warp of a column does not
 * change it.
 */
final class ColumnTails {
  /** A column is kept as the percentiles between this many equal parts. */
  private static final int PARTS = 100;

  /** By measurement. */
  private final List<Percentiles> columns;

  /** The mean covariance of two columns' surprisals, each of which has mean and variance 1. */
  private final double covariance;

  /** Beyond its outer percentiles, a column falls off exponentially with these mean excesses. */
  private record Percentiles(double[] percentiles, double lowExcess, double highExcess) {
    static Percentiles of(double[] sorted) {
      double[] knots =
          IntStream.range(1, PARTS)
              .mapToDouble(at -> Quantiles.at(sorted, at / (double) PARTS))
              .toArray();
      return new Percentiles(
          knots,
          excess(sorted, value -> knots[0] - value),
          excess(sorted, value -> value - knots[PARTS - 2]));
    }

    private static double excess(double[] values, DoubleUnaryOperator beyond) {
      return Arrays.stream(values).map(beyond).filter(gap -> gap > 0).average().orElse(1);
    }

    double surprisal(double value) {
      int rank = Quantiles.countAtMost(percentiles, value);
      if (rank == 0 || rank == percentiles.length) {
        return Logs.log(PARTS / 2.0)
            + (rank == 0
                ? (percentiles[0] - value) / lowExcess
                : (value - percentiles[rank - 1]) / highExcess);
      }
      double share =
          (rank + (value - percentiles[rank - 1]) / (percentiles[rank] - percentiles[rank - 1]))
              / PARTS;
      return -Logs.log(2 * Math.min(share, 1 - share));
    }
  }

  /** From encoded rows that were drawn from the model, whose first cells are its measurements. */
  ColumnTails(List<double[]> rows, int measured) {
    columns =
        Parallel.map(
            measured,
            column ->
                Percentiles.of(rows.stream().mapToDouble(row -> row[column]).sorted().toArray()));
    double variance =
        rows.stream()
            .mapToDouble(row -> sum(row) - measured)
            .map(gap -> gap * gap)
            .average()
            .orElse(0);
    covariance = measured < 2 ? 0 : Math.max(0, (variance / measured - 1) / (measured - 1));
  }

  private double sum(double[] row) {
    double sum = 0;
    for (int column = 0; column < columns.size(); column++) {
      sum += Double.isNaN(row[column]) ? 0 : columns.get(column).surprisal(row[column]);
    }
    return sum;
  }

  /**
   * Roughly the log of the share of rows with a higher sum. Nothing for a row with no measurement.
   */
  OptionalDouble logOf(double[] row) {
    double seen =
        (double)
            Arrays.stream(row, 0, columns.size()).filter(value -> !Double.isNaN(value)).count();
    return seen == 0
        ? OptionalDouble.empty()
        : OptionalDouble.of(
            GammaTail.logOf(
                new SmoothedMixture.Surprisal(0, seen, seen * (1 + (seen - 1) * covariance)),
                sum(row)));
  }
}
