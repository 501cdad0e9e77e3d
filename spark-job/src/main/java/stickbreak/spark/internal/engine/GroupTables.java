package stickbreak.spark.internal.engine;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.LongConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.util.LongAccumulator;
import stickbreak.core.internal.runtime.data.Chunk;
import stickbreak.core.internal.runtime.data.Roles;
import stickbreak.core.internal.runtime.engine.MemoryTable;
import stickbreak.core.internal.runtime.engine.Table;

/**
 * Makes a table of each group's rows inside a task, in input order. It takes one shuffle, and a
 * task holds one group at a time.
 */
public record GroupTables(List<String> names, Roles roles) implements Serializable {
  private static final String GROUP = "group";
  private static final String PLACE = "place";
  private static final int ROWS_IN_CHUNK = 1024;
  private static final long POLL_MILLISECONDS = 200;

  /** What a task does with one group. */
  public interface Work<R extends Serializable> extends Serializable {
    R on(String group, Table table);
  }

  /**
   * One reply for each group, in no set order. Rows whose {@code group} is null are passed over.
   * The inputs must have passed a table's checks. {@code progress} hears how many groups are done.
   */
  public <R extends Serializable> List<R> map(
      Dataset<?> data,
      Column group,
      InputVectors inputs,
      int tasks,
      Work<R> work,
      LongConsumer progress) {
    Column[] selected =
        Stream.concat(
                Stream.of(
                    group.as(GROUP),
                    functions.monotonically_increasing_id().as(PLACE),
                    inputs.values().as("values")),
                Stream.ofNullable(inputs.weight()).map(weight -> weight.as("weight")))
            .toArray(Column[]::new);
    Dataset<Row> sorted =
        data.select(selected)
            .where(functions.col(GROUP).isNotNull())
            .repartition(tasks, functions.col(GROUP))
            .sortWithinPartitions(GROUP, PLACE);
    DataType type = sorted.schema().fields()[2].dataType();
    LongAccumulator done = data.sparkSession().sparkContext().longAccumulator();
    JavaFutureAction<List<byte[]>> job =
        sorted
            .queryExecution()
            .toRdd()
            .toJavaRDD()
            .mapPartitions(
                rows -> {
                  List<byte[]> replies = replies(rows, type, work);
                  done.add(replies.size());
                  return replies.iterator();
                })
            .collectAsync();
    return await(job, () -> progress.accept(done.sum())).stream().map(Bytes::<R>read).toList();
  }

  private static List<byte[]> await(JavaFutureAction<List<byte[]>> job, Runnable meanwhile) {
    try {
      while (true) {
        try {
          return job.get(POLL_MILLISECONDS, TimeUnit.MILLISECONDS);
        } catch (TimeoutException running) {
          meanwhile.run();
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("The fit was interrupted.");
    } catch (ExecutionException e) {
      throw new IllegalStateException("Spark could not fit the groups.", e);
    } finally {
      job.cancel(true);
    }
  }

  private List<byte[]> replies(Iterator<InternalRow> rows, DataType type, Work<?> work) {
    List<byte[]> replies = new ArrayList<>();
    InternalRow row = rows.hasNext() ? rows.next() : null;
    while (row != null) {
      String group = row.getString(0);
      List<Chunk> chunks = new ArrayList<>();
      while (row != null && row.getString(0).equals(group)) {
        List<Vector> vectors = new ArrayList<>();
        DoubleStream.Builder weights = DoubleStream.builder();
        while (row != null && vectors.size() < ROWS_IN_CHUNK && row.getString(0).equals(group)) {
          Vector vector = VectorCells.read(row, 2, type);
          vectors.add(vector == null ? VectorCells.absent(names.size()) : vector);
          if (row.numFields() > 3) {
            weights.add(row.getDouble(3));
          }
          row = rows.hasNext() ? rows.next() : null;
        }
        chunks.add(
            RowBatch.of(vectors, weights.build().toArray(), PartitionRead.EMPTY)
                .at((long) chunks.size() * ROWS_IN_CHUNK, names.size()));
      }
      replies.add(Bytes.of(work.on(group, new MemoryTable(names, roles, chunks))));
    }
    return replies;
  }
}
