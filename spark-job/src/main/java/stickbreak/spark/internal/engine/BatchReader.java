package stickbreak.spark.internal.engine;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.DataType;
import org.jspecify.annotations.Nullable;

/**
 * Packs one partition's inputs, and the weights that may follow them in each row, into batches. It
 * stops at the first bad row.
 */
final class BatchReader implements Iterator<Serialised<RowBatch>> {
  /** Small, because Java's serializer holds on to the last hundred objects that it wrote. */
  private static final int VALUES_IN_BATCH = 1 << 16;

  private static final int ABSENT_IN_BATCH = 256;
  private static final long ODD_MULTIPLIER = 0x9E3779B97F4A7C15L;

  private final Iterator<InternalRow> input;
  private final DataType type;
  private long rows;
  private long firstPresent;
  private int columns;
  private long stored;
  private long checksum;
  private @Nullable RowFault fault;

  BatchReader(Iterator<InternalRow> input, DataType type) {
    this.input = input;
    this.type = type;
  }

  @Override
  public boolean hasNext() {
    return fault == null && input.hasNext();
  }

  @Override
  public Serialised<RowBatch> next() {
    List<Vector> batch = new ArrayList<>();
    DoubleStream.Builder weights = DoubleStream.builder();
    long full = stored + VALUES_IN_BATCH;
    int absent = 0;
    do {
      InternalRow row = input.next();
      Vector vector = VectorCells.read(row, 0, type);
      if (vector != null && columns == 0) {
        columns = vector.size();
        firstPresent = rows;
      }
      fault = vector == null ? null : RowFault.in(vector, columns);
      if (fault == null && row.numFields() > 1) {
        fault = weigh(row, weights);
      }
      if (fault != null) {
        break;
      }
      rows++;
      if (columns == 0) {
        absent++;
      } else {
        for (; absent > 0; absent--) {
          batch.add(counted(VectorCells.absent(columns)));
        }
        batch.add(counted(vector == null ? VectorCells.absent(columns) : vector));
      }
    } while (stored < full && absent < ABSENT_IN_BATCH && hasNext());
    PartitionRead tail = new PartitionRead(rows, firstPresent, columns, stored, checksum, fault);
    double[] weighed = weights.build().toArray();
    return new Serialised<>(
        batch.isEmpty()
            ? RowBatch.ofAbsent(absent, weighed, tail)
            : RowBatch.of(batch, weighed, tail));
  }

  private @Nullable RowFault weigh(InternalRow row, DoubleStream.Builder weights) {
    if (row.isNullAt(1)) {
      return new RowFault.BadWeight("null");
    }
    double weight = row.getDouble(1);
    if (!Double.isFinite(weight) || weight < 0) {
      return new RowFault.BadWeight(Double.toString(weight));
    }
    weights.add(weight);
    mix(Double.doubleToRawLongBits(weight));
    return null;
  }

  private Vector counted(Vector vector) {
    double[] values = VectorCells.stored(vector);
    for (int at = 0; at < values.length; at++) {
      mix(Double.doubleToLongBits(values[at]) + VectorCells.column(vector, at));
    }
    stored += Math.max(1, values.length);
    return vector;
  }

  private void mix(long bits) {
    checksum = Long.rotateLeft(checksum + bits, 29) * ODD_MULTIPLIER;
  }
}
