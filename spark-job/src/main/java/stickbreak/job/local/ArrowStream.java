package stickbreak.job.local;

import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.arrow.flatbuf.Buffer;
import org.apache.arrow.flatbuf.Message;
import org.apache.arrow.flatbuf.RecordBatch;
import org.apache.arrow.flatbuf.Schema;
import stickbreak.job.input.columns.HeldTable;

/**
 * Reads Arrow's streaming format (arrow.apache.org/docs/format/Columnar.html). It uses only the
 * format's own classes, which are alike in Spark 3.5 and 4, and which start no allocator and no
 * log.
 */
final class ArrowStream {
  private ArrowStream() {}

  /** The buffers of one batch of rows, which its columns take in turn. */
  static final class BatchBuffers {
    private final RecordBatch layout;
    private final ByteBuffer body;
    private int node;
    private int buffer;

    private BatchBuffers(RecordBatch layout, ByteBuffer body) {
      this.layout = layout;
      this.body = body;
    }

    int rows() {
      return Math.toIntExact(layout.length());
    }

    /** Passes over an array of the null type, which has no buffer. */
    void skipArray() {
      node++;
    }

    /** Begins the next array, and tells which of its cells are not null. */
    IntPredicate nextArray() {
      boolean full = layout.nodes(node++).nullCount() == 0;
      ByteBuffer bits = nextBuffer();
      return at -> full || isSet(bits, at);
    }

    ByteBuffer nextBuffer() {
      Buffer place = layout.buffers(buffer++);
      return body.slice(Math.toIntExact(place.offset()), Math.toIntExact(place.length()))
          .order(ByteOrder.LITTLE_ENDIAN);
    }

    static boolean isSet(ByteBuffer bits, int at) {
      return ((bits.get(at / Byte.SIZE) >> (at % Byte.SIZE)) & 1) == 1;
    }
  }

  /** Reads a schema, and then batches until they make up so many rows. */
  static HeldTable read(DataInputStream in, int rows) throws IOException {
    Schema schema = (Schema) message(in).header(new Schema());
    List<ArrowColumn> columns =
        IntStream.range(0, schema.fieldsLength())
            .mapToObj(at -> new ArrowColumn(schema.fields(at), rows))
            .toList();
    int first = 0;
    while (first < rows) {
      Message message = message(in);
      BatchBuffers batch =
          new BatchBuffers(
              (RecordBatch) message.header(new RecordBatch()),
              bytes(in, Math.toIntExact(message.bodyLength())));
      for (ArrowColumn column : columns) {
        column.fill(batch, first);
      }
      first += batch.rows();
    }
    return new HeldTable(columns, rows);
  }

  private static Message message(DataInputStream in) throws IOException {
    // A marker comes before the length.
    int length = bytes(in, 2 * Integer.BYTES).getInt(Integer.BYTES);
    return Message.getRootAsMessage(bytes(in, length));
  }

  private static ByteBuffer bytes(DataInputStream in, int length) throws IOException {
    byte[] bytes = new byte[length];
    in.readFully(bytes);
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
