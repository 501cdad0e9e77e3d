package stickbreak.core.internal.inference.mcmc;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.product.ProductFamily;
import stickbreak.core.internal.runtime.data.Entries;
import stickbreak.core.internal.runtime.data.Extras;
import stickbreak.core.internal.runtime.data.RowBlock;
import stickbreak.core.internal.runtime.data.Rows;

/** Shards made straight from arrays. */
public final class TestRows {
  private TestRows() {}

  public static Rows of(double[][] rows) {
    return shards(rows, 1).get(0);
  }

  /** Row i goes to shard i mod count. */
  public static List<Rows> shards(double[][] rows, int count) {
    return shards(rows, count, rows[0].length, rows[0].length);
  }

  /** For rows as the family takes them: NaN where a cell is missing, and words after the cells. */
  public static List<Rows> shards(double[][] rows, int count, Family family) {
    Family gaussian = family instanceof ProductFamily product ? product.gaussian() : family;
    return shards(rows, count, family.columns(), gaussian == null ? 0 : gaussian.columns());
  }

  private static List<Rows> shards(double[][] rows, int count, int columns, int imputed) {
    List<Rows> shards = new ArrayList<>();
    for (int shard = 0; shard < count; shard++) {
      long[] ids = LongStream.iterate(shard, id -> id < rows.length, id -> id + count).toArray();
      float[] values = new float[ids.length * columns];
      Entries.Builder words = new Entries.Builder(0);
      Entries.Builder missing = new Entries.Builder(0);
      for (int index = 0; index < ids.length; index++) {
        double[] row = rows[(int) ids[index]];
        for (int column = 0; column < columns; column++) {
          if (column < imputed && Double.isNaN(row[column])) {
            missing.add(column, 0);
          } else {
            values[index * columns + column] = (float) row[column];
          }
        }
        for (int pair = columns; pair < row.length; pair += 2) {
          words.add((int) row[pair], (float) row[pair + 1]);
        }
        words.endRow();
        missing.endRow();
      }
      shards.add(
          Rows.of(
              shard,
              columns,
              List.of(
                  new RowBlock(
                      shard,
                      ids,
                      values,
                      new Extras(new float[0], words.build(), missing.build())))));
    }
    return shards;
  }
}
