package stickbreak.core.internal.mixture.summary;

import java.io.Serializable;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.mixture.model.Score;
import stickbreak.core.internal.runtime.data.Chunk;
import stickbreak.core.internal.runtime.data.InputRow;
import stickbreak.core.internal.runtime.engine.Pass;
import stickbreak.core.internal.runtime.engine.Table;

/**
 * What scoring every row of the table shows. Sums are whole numbers of 2⁻²⁰, so they do not depend
 * on how the table was chunked.
 *
 * @param sizes rows by component
 * @param inside by cluster, its probability summed over its own rows
 * @param expected by cluster, its probability summed over all rows
 */
public record ScoredTotals(
    long[] sizes,
    long[] inside,
    long[] expected,
    BigInteger logDensity,
    List<List<ClusterProfile.TypicalRow>> typical)
    implements Serializable {
  private static final double UNIT = 0x1p20;
  private static final int TYPICAL_ROWS = 3;
  private static final int MOST_LISTED_COLUMNS = 200;

  /** Keeps a row's term within a long. */
  private static final double LEAST_LOG_DENSITY = -1e12;

  private static final Comparator<ClusterProfile.TypicalRow> DENSEST_FIRST =
      Comparator.<ClusterProfile.TypicalRow>comparingDouble(row -> -row.logDensity())
          .thenComparingLong(ClusterProfile.TypicalRow::row);

  public static ScoredTotals take(Table table, Model model) {
    return table.scan(new Count(model));
  }

  public double logLikelihood() {
    return logDensity.doubleValue() / UNIT;
  }

  double stability(int cluster, long size) {
    return size == 0
        ? 0
        : inside[cluster] / (size * UNIT + (double) (expected[cluster] - inside[cluster]));
  }

  private record Count(Model model) implements Pass<Chunk, ScoredTotals> {
    @Override
    public ScoredTotals apply(Chunk chunk) {
      long[] sizes = new long[model.components()];
      long[] inside = new long[model.clusters()];
      long[] expected = new long[model.clusters()];
      BigInteger logDensity = BigInteger.ZERO;
      long pending = 0;
      List<List<ClusterProfile.TypicalRow>> typical =
          new ArrayList<>(Collections.nCopies(model.clusters(), new ArrayList<>()));
      for (int row = 0; row < chunk.size(); row++) {
        InputRow input = chunk.row(row);
        Score answer = model.tryScore(input).orElse(null);
        if (answer == null) {
          continue;
        }
        sizes[answer.component()]++;
        inside[answer.cluster()] += (long) (UNIT * answer.probability());
        for (int cluster = 0; cluster < expected.length; cluster++) {
          if (answer.probabilities()[cluster] > 0) {
            expected[cluster] += (long) (UNIT * answer.probabilities()[cluster]);
          }
        }
        pending += Math.round(UNIT * Math.max(LEAST_LOG_DENSITY, answer.logDensity()));
        if (Math.abs(pending) > Long.MAX_VALUE / 2) {
          logDensity = logDensity.add(BigInteger.valueOf(pending));
          pending = 0;
        }
        List<ClusterProfile.TypicalRow> best = typical.get(answer.cluster());
        if (best.size() < TYPICAL_ROWS
            || answer.logDensity() > best.get(TYPICAL_ROWS - 1).logDensity()) {
          typical.set(
              answer.cluster(),
              densest(
                  best,
                  List.of(
                      new ClusterProfile.TypicalRow(
                          chunk.firstRow() + row,
                          answer.logDensity(),
                          input.columns() > MOST_LISTED_COLUMNS
                              ? new double[0]
                              : input.toDense()))));
        }
      }
      return new ScoredTotals(
          sizes, inside, expected, logDensity.add(BigInteger.valueOf(pending)), typical);
    }

    @Override
    public ScoredTotals combine(ScoredTotals earlier, ScoredTotals later) {
      List<List<ClusterProfile.TypicalRow>> typical = new ArrayList<>();
      for (int cluster = 0; cluster < model.clusters(); cluster++) {
        typical.add(densest(earlier.typical.get(cluster), later.typical.get(cluster)));
      }
      return new ScoredTotals(
          sum(earlier.sizes, later.sizes),
          sum(earlier.inside, later.inside),
          sum(earlier.expected, later.expected),
          earlier.logDensity.add(later.logDensity),
          typical);
    }

    private static long[] sum(long[] first, long[] second) {
      return IntStream.range(0, first.length)
          .mapToLong(index -> first[index] + second[index])
          .toArray();
    }

    private static List<ClusterProfile.TypicalRow> densest(
        List<ClusterProfile.TypicalRow> first, List<ClusterProfile.TypicalRow> second) {
      return Stream.concat(first.stream(), second.stream())
          .sorted(DENSEST_FIRST)
          .limit(TYPICAL_ROWS)
          .collect(Collectors.toCollection(ArrayList::new));
    }
  }
}
