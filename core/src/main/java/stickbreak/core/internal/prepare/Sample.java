package stickbreak.core.internal.prepare;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import stickbreak.core.internal.data.Chunk;
import stickbreak.core.internal.engine.Pass;
import stickbreak.core.internal.engine.Table;
import stickbreak.core.internal.math.Keys;

/**
 * A uniform sample in the user's units, the same however the table was chunked. Rows stand in
 * random order, so every prefix is a uniform sample too.
 *
 * @param lowest each column's least value in the whole table
 */
public record Sample(long[] ids, double[][] rows, double[] lowest, double[] highest) {
  private static final int MOST_ROWS = 80_000;
  private static final int MOST_VALUES = 1_000_000;
  private static final int LEAST_ROWS = 5_000;

  public static Sample draw(Table table, long seed) {
    int wanted =
        Math.max(LEAST_ROWS, Math.min(MOST_ROWS, MOST_VALUES / table.columnNames().size()));
    long key = Keys.of(seed, Keys.Purpose.SAMPLE);
    Found found = table.scan(new Thinning(key, wanted / (double) table.rows()));
    List<Picked> picked = new ArrayList<>(found.rows());
    picked.sort(Comparator.comparingDouble(row -> Keys.uniform(key, row.id())));
    return new Sample(
        picked.stream().mapToLong(Picked::id).toArray(),
        picked.stream().map(Picked::values).toArray(double[][]::new),
        found.lowest(),
        found.highest());
  }

  double[] sortedColumn(int column) {
    double[] values = new double[Math.min(rows.length, MOST_ROWS / 4)];
    Arrays.setAll(values, row -> rows[row][column]);
    Arrays.sort(values);
    return values;
  }

  private record Picked(long id, double[] values) implements Serializable {}

  private record Found(List<Picked> rows, double[] lowest, double[] highest)
      implements Serializable {}

  private record Thinning(long key, double share) implements Pass<Chunk, Found> {
    @Override
    public Found apply(Chunk chunk) {
      double[] lowest = new double[chunk.columns()];
      double[] highest = new double[chunk.columns()];
      Arrays.fill(lowest, Double.POSITIVE_INFINITY);
      Arrays.fill(highest, Double.NEGATIVE_INFINITY);
      List<Picked> picked = new ArrayList<>();
      double[] values = new double[chunk.columns()];
      for (int row = 0; row < chunk.size(); row++) {
        chunk.copyRow(row, values);
        for (int column = 0; column < values.length; column++) {
          if (values[column] < lowest[column]) {
            lowest[column] = values[column];
          }
          if (values[column] > highest[column]) {
            highest[column] = values[column];
          }
        }
        if (Keys.uniform(key, chunk.firstRow() + row) < share) {
          picked.add(new Picked(chunk.firstRow() + row, values.clone()));
        }
      }
      return new Found(picked, lowest, highest);
    }

    @Override
    public Found combine(Found earlier, Found later) {
      List<Picked> rows = new ArrayList<>(earlier.rows());
      rows.addAll(later.rows());
      double[] lowest = new double[earlier.lowest().length];
      double[] highest = new double[lowest.length];
      Arrays.setAll(lowest, column -> Math.min(earlier.lowest()[column], later.lowest()[column]));
      Arrays.setAll(
          highest, column -> Math.max(earlier.highest()[column], later.highest()[column]));
      return new Found(rows, lowest, highest);
    }
  }
}
