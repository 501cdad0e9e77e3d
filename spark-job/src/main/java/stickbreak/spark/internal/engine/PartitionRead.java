package stickbreak.spark.internal.engine;

import java.io.Serializable;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/**
 * What was read from one partition.
 *
 * @param rows how many good rows come before the end, or before the fault
 * @param firstPresent the place of the first row that has inputs
 * @param columns the length of that row, or 0 if there is none
 * @param stored how many values the rows store
 * @param checksum of all values in their order
 * @param fault what ended the reading early
 */
public record PartitionRead(
    long rows, long firstPresent, int columns, long stored, long checksum, @Nullable RowFault fault)
    implements Serializable {
  public static final PartitionRead EMPTY = new PartitionRead(0, 0, 0, 0, 0, null);

  /** What was read of a whole partition. */
  static PartitionRead of(Iterator<Serialised<RowBatch>> batches) {
    PartitionRead read = EMPTY;
    while (batches.hasNext()) {
      read = batches.next().open().tail();
    }
    return read;
  }
}
