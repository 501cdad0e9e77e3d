package stickbreak.spark.internal.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import stickbreak.core.internal.runtime.data.Chunk;
import stickbreak.core.internal.runtime.data.RowBlock;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.data.Sharder;
import stickbreak.core.internal.runtime.engine.Pass;
import stickbreak.core.internal.runtime.engine.Reducer;
import stickbreak.core.internal.runtime.engine.Round;
import stickbreak.core.internal.runtime.engine.ShardState;
import stickbreak.spark.Sparks;

/** A dealer and a round whose results show any change of order, grouping or history. */
public final class Toys {
  public static final List<String> NAMES = List.of("x", "y");

  private Toys() {}

  public static SparkTable table(
      SparkSession spark, double[][] rows, int partitions, String checkpointDir) {
    return read(Sparks.frame(spark, rows, partitions), checkpointDir);
  }

  static SparkTable read(Dataset<Row> data, String checkpointDir) {
    return SparkTable.read(
        data, InputVectors.named(functions.col("features"), NAMES), checkpointDir);
  }

  /** Deals row i to shard i modulo the shards. */
  record InTurn(int shards) implements Sharder {
    @Override
    public List<RowBlock> deal(Chunk chunk) {
      List<RowBlock> rowBlocks = new ArrayList<>();
      for (int row = 0; row < chunk.size(); row++) {
        long id = chunk.firstRow() + row;
        float[] values = {(float) chunk.values()[2 * row], (float) chunk.values()[2 * row + 1]};
        rowBlocks.add(new RowBlock((int) (id % shards), new long[] {id}, values));
      }
      return rowBlocks;
    }

    @Override
    public Rows assemble(int shard, List<RowBlock> rowBlocks) {
      return Rows.of(shard, 2, rowBlocks);
    }
  }

  /** Brackets show how the replies were grouped. */
  interface Bracketing extends Reducer<String> {
    @Override
    default String combine(String earlier, String later) {
      return "(" + earlier + " " + later + ")";
    }
  }

  /** Each label is a hash of its row and of all rounds so far. */
  record Stir(int round) implements Round<String>, Bracketing {
    static final AtomicInteger SWEEPS = new AtomicInteger();

    @Override
    public Outcome<String> apply(Rows rows, ShardState before) {
      SWEEPS.incrementAndGet();
      int[] labels =
          before.labels().length == 0 ? new int[rows.size()] : before.labels()[0].clone();
      Arrays.setAll(labels, row -> 31 * labels[row] + round + Arrays.hashCode(rows.row(row)));
      return new Outcome<>(
          new ShardState(new int[][] {labels}, new float[0]),
          rows.shard() + ":" + Arrays.hashCode(labels));
    }
  }

  /** Lists each shard's ids. */
  record Ids() implements Pass<Rows, String>, Bracketing {
    @Override
    public String apply(Rows rows) {
      return Arrays.toString(rows.ids());
    }
  }

  /** Lists each row with its place, whatever the chunks. */
  record Listing() implements Pass<Chunk, String> {
    @Override
    public String apply(Chunk chunk) {
      StringBuilder text = new StringBuilder();
      for (int row = 0; row < chunk.size(); row++) {
        double[] values = chunk.row(row).toDense();
        text.append(chunk.firstRow() + row).append(Arrays.toString(values));
      }
      return text.toString();
    }

    @Override
    public String combine(String earlier, String later) {
      return earlier + later;
    }
  }
}
