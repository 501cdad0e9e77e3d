package stickbreak.spark.internal.engine;

import java.util.Iterator;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.runtime.data.Chunk;

/**
 * Gives one partition's batches their places in the input. Spark computes a lost partition again,
 * and the DataFrame may then give other rows, so each reading is held against the first.
 */
final class ChunkIterator implements Iterator<Chunk> {
  private final Iterator<Serialised<RowBatch>> batches;
  private final long firstRow;
  private final int columns;
  private final PartitionRead expected;
  private PartitionRead seen = PartitionRead.EMPTY;

  ChunkIterator(
      Iterator<Serialised<RowBatch>> batches, long firstRow, int columns, PartitionRead expected) {
    this.batches = batches;
    this.firstRow = firstRow;
    this.columns = columns;
    this.expected = expected;
  }

  @Override
  public boolean hasNext() {
    boolean more = batches.hasNext();
    requireUnchanged(more || seen.equals(expected));
    return more;
  }

  @Override
  public Chunk next() {
    RowBatch batch = batches.next().open();
    long start = firstRow + seen.rows();
    seen = batch.tail();
    requireUnchanged(
        seen.fault() == null
            && (seen.columns() == 0 || seen.columns() == columns)
            && seen.rows() <= expected.rows());
    return batch.at(start, columns);
  }

  private static void requireUnchanged(boolean unchanged) {
    if (!unchanged) {
      throw new BadInputException(
          "Spark lost a part of the input, which came back with other rows or in another order:"
              + " checkpoint the input or write it to files, and fit again.");
    }
  }
}
