package stickbreak.core.internal.encoding;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stickbreak.core.internal.runtime.data.Chunk;
import stickbreak.core.internal.runtime.data.InputRow;
import stickbreak.core.internal.runtime.data.Limits;
import stickbreak.core.internal.runtime.engine.Pass;
import stickbreak.core.internal.runtime.engine.Table;

/**
 * What one pass over the whole table shows, the same however it was chunked. Rows of weight 0 are
 * passed over.
 *
 * @param rows those with a cell that is not missing
 * @param lowest by column, as is {@code highest}; empty past {@link Limits#COLUMNS}
 * @param filled the columns that are not 0 in some row
 * @param categories the values of each column that was asked for, up to one past their limit
 */
public record ColumnScan(
    long rows,
    long missingCells,
    long nonZeros,
    boolean negative,
    double lightest,
    double heaviest,
    double[] lowest,
    double[] highest,
    BitSet filled,
    List<TreeSet<Double>> categories)
    implements Serializable {
  private static final int LEAST_WORDS = 300;
  private static final double SPARSE_SHARE = 0.1;

  /** Whether the table is wide, mostly zeros and nowhere negative. */
  public boolean looksLikeWordCounts(int columns) {
    return columns >= LEAST_WORDS
        && !negative
        && (double) nonZeros < SPARSE_SHARE * (double) rows * columns;
  }

  static ColumnScan of(Table table, int[] categorical) {
    return table.scan(new Look(categorical));
  }

  boolean isWeighted() {
    return lightest < heaviest;
  }

  private record Look(int[] categorical) implements Pass<Chunk, ColumnScan> {
    @Override
    public ColumnScan apply(Chunk chunk) {
      int ranged = chunk.columns() <= Limits.COLUMNS ? chunk.columns() : 0;
      double[] lowest = new double[ranged];
      double[] highest = new double[ranged];
      int[] given = new int[ranged];
      Arrays.fill(lowest, Double.POSITIVE_INFINITY);
      Arrays.fill(highest, Double.NEGATIVE_INFINITY);
      BitSet filled = new BitSet();
      List<TreeSet<Double>> categories =
          Stream.generate(TreeSet<Double>::new).limit(categorical.length).toList();
      long rows = 0, weighed = 0, missing = 0, nonZeros = 0;
      boolean negative = false;
      double lightest = Double.POSITIVE_INFINITY, heaviest = 0;
      for (int index = 0; index < chunk.size(); index++) {
        InputRow row = chunk.row(index);
        if (row.weight() == 0) {
          continue;
        }
        long missingBefore = missing;
        for (int stored = 0; stored < row.values().length; stored++) {
          int column = row.column(stored);
          double value = row.values()[stored];
          if (Double.isNaN(value)) {
            missing++;
          } else if (value != 0) {
            nonZeros++;
            negative |= value < 0;
            filled.set(column);
          }
          if (ranged > 0) {
            given[column]++;
            lowest[column] = value < lowest[column] ? value : lowest[column];
            highest[column] = value > highest[column] ? value : highest[column];
          }
        }
        for (int place = 0; place < categorical.length; place++) {
          note(categories.get(place), row.get(categorical[place]));
        }
        weighed++;
        rows += missing - missingBefore < chunk.columns() ? 1 : 0;
        lightest = Math.min(lightest, row.weight());
        heaviest = Math.max(heaviest, row.weight());
      }
      for (int column = 0; column < ranged; column++) {
        // Sparse rows leave their zeros out.
        if (given[column] < weighed) {
          lowest[column] = Math.min(0, lowest[column]);
          highest[column] = Math.max(0, highest[column]);
        }
      }
      return new ColumnScan(
          rows,
          missing,
          nonZeros,
          negative,
          lightest,
          heaviest,
          lowest,
          highest,
          filled,
          categories);
    }

    private static void note(Set<Double> values, double value) {
      if (!Double.isNaN(value) && values.size() <= Limits.CATEGORIES) {
        values.add(value + 0.0);
      }
    }

    @Override
    public ColumnScan combine(ColumnScan earlier, ColumnScan later) {
      double[] lowest = new double[earlier.lowest.length];
      double[] highest = new double[lowest.length];
      Arrays.setAll(lowest, column -> Math.min(earlier.lowest[column], later.lowest[column]));
      Arrays.setAll(highest, column -> Math.max(earlier.highest[column], later.highest[column]));
      BitSet filled = (BitSet) earlier.filled.clone();
      filled.or(later.filled);
      List<TreeSet<Double>> categories = earlier.categories.stream().map(TreeSet::new).toList();
      IntStream.range(0, categorical.length)
          .forEach(
              place ->
                  later.categories.get(place).forEach(value -> note(categories.get(place), value)));
      return new ColumnScan(
          earlier.rows + later.rows,
          earlier.missingCells + later.missingCells,
          earlier.nonZeros + later.nonZeros,
          earlier.negative || later.negative,
          Math.min(earlier.lightest, later.lightest),
          Math.max(earlier.heaviest, later.heaviest),
          lowest,
          highest,
          filled,
          categories);
    }
  }
}
