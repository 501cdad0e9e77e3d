package stickbreak.spark.internal;

import java.util.Arrays;
import java.util.Iterator;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.util.ArrayData;
import org.jspecify.annotations.Nullable;

/** Packs one partition's arrays into batches, without boxing. It stops at the first bad row. */
final class BatchReader implements Iterator<Envelope<Batch>> {
  /** Small, because Java's serializer holds on to the last hundred objects that it wrote. */
  private static final int VALUES_IN_BATCH = 1 << 16;

  private static final long ODD_MULTIPLIER = 0x9E3779B97F4A7C15L;

  private final Iterator<InternalRow> input;
  private double[] buffer = {};
  private int filled;
  private long rows;
  private int columns;
  private long checksum;
  private @Nullable Fault fault;

  BatchReader(Iterator<InternalRow> input) {
    this.input = input;
  }

  @Override
  public boolean hasNext() {
    return fault == null && input.hasNext();
  }

  @Override
  public Envelope<Batch> next() {
    filled = 0;
    do {
      fault = append(input.next());
    } while (filled < buffer.length && hasNext());
    return new Envelope<>(
        new Batch(Arrays.copyOf(buffer, filled), new Census(rows, columns, checksum, fault)));
  }

  private @Nullable Fault append(InternalRow row) {
    if (row.isNullAt(0)) {
      return new Fault.Absent("null");
    }
    ArrayData array = row.getArray(0);
    int length = array.numElements();
    if (length == 0) {
      return new Fault.Absent("empty");
    }
    if (rows == 0) {
      columns = length;
      buffer = new double[Math.max(1, VALUES_IN_BATCH / columns) * columns];
    } else if (length != columns) {
      return new Fault.Ragged(length);
    }
    for (int column = 0; column < columns; column++) {
      if (array.isNullAt(column)) {
        return new Fault.NotFinite(column, "null");
      }
      double value = array.getDouble(column);
      if (!Double.isFinite(value)) {
        return new Fault.NotFinite(column, Double.toString(value));
      }
      buffer[filled + column] = value;
      checksum = Long.rotateLeft(checksum + Double.doubleToRawLongBits(value), 29) * ODD_MULTIPLIER;
    }
    filled += columns;
    rows++;
    return null;
  }
}
