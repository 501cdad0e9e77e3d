package stickbreak.core.internal.runtime.engine;

import java.io.DataOutputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.runtime.data.Rows;

/**
 * The shards' states after one round, by shard. Each attempt at a shard writes a file of its own,
 * so no file is written twice.
 *
 * <p>A file is big-endian: the format version, the chains, each chain's labels, the log prior
 * predictives, the chains that have fills, each one's fills, and a CRC-32. Each array follows its
 * length. Rows stand in the order of their ids, whatever their order in the shard.
 */
public record ShardFiles(FileStore fileStore, List<String> names) implements Serializable {
  private static final int VERSION = 1;

  /** Returns the new file's name. */
  public static String write(FileStore fileStore, Rows rows, ShardState state) {
    String name = "shard-" + rows.shard() + "-" + UUID.randomUUID();
    int[] order = byId(rows);
    int[] missingOrder = missingInOrder(rows, order);
    CRC32 sum = new CRC32();
    try (DataOutputStream out =
        new DataOutputStream(new CheckedOutputStream(fileStore.create(name), sum))) {
      out.writeInt(VERSION);
      out.writeInt(state.labels().length);
      for (int[] labels : state.labels()) {
        writeArray(out, labels, order);
      }
      writeArray(out, bits(state.logPriorPredictive()), order);
      out.writeInt(state.fills().length);
      for (float[] fills : state.fills()) {
        writeArray(out, bits(fills), missingOrder);
      }
      out.writeInt((int) sum.getValue());
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot write a checkpoint to " + fileStore.place(), e);
    }
    return name;
  }

  public ShardState read(Rows rows) {
    ByteBuffer in = checked(names.get(rows.shard()));
    int[] order = byId(rows);
    int[] missingOrder = missingInOrder(rows, order);
    int[][] labels = new int[in.getInt()][];
    Arrays.setAll(labels, chain -> readArray(in, order));
    float[] logPriorPredictive = floats(readArray(in, order));
    float[][] fills = new float[in.getInt()][];
    Arrays.setAll(fills, chain -> floats(readArray(in, missingOrder)));
    return new ShardState(labels, logPriorPredictive, fills);
  }

  private ByteBuffer checked(String name) {
    byte[] bytes;
    try (InputStream in = fileStore.open(name)) {
      bytes = in.readAllBytes();
    } catch (FileNotFoundException absent) {
      bytes = new byte[0];
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read the checkpoint in " + fileStore.place(), e);
    }
    ByteBuffer in = ByteBuffer.wrap(bytes);
    int end = Math.max(0, bytes.length - Integer.BYTES);
    CRC32 sum = new CRC32();
    sum.update(bytes, 0, end);
    if (end == 0 || in.getInt(end) != (int) sum.getValue() || in.getInt() != VERSION) {
      throw new BadInputException(
          "The checkpoint file %s in %s is missing or damaged: see that all executors share that folder, and run again."
              .formatted(name, fileStore.place()));
    }
    return in;
  }

  private static int[] byId(Rows rows) {
    long[] sorted = rows.ids().clone();
    Arrays.sort(sorted);
    int[] order = new int[sorted.length];
    for (int row = 0; row < order.length; row++) {
      order[Arrays.binarySearch(sorted, rows.id(row))] = row;
    }
    return order;
  }

  private static int[] missingInOrder(Rows rows, int[] order) {
    return rows.hasMissing()
        ? Arrays.stream(order)
            .flatMap(
                row -> IntStream.range(rows.missing().start(row), rows.missing().start(row + 1)))
            .toArray()
        : new int[0];
  }

  /** What lies past the shard's own rows keeps its place. */
  private static int place(int[] order, int at) {
    return at < order.length ? order[at] : at;
  }

  private static void writeArray(DataOutputStream out, int[] values, int[] order)
      throws IOException {
    ByteBuffer bytes =
        ByteBuffer.allocate(Integer.BYTES * (1 + values.length)).putInt(values.length);
    for (int at = 0; at < values.length; at++) {
      bytes.putInt(values[place(order, at)]);
    }
    out.write(bytes.array());
  }

  private static int[] readArray(ByteBuffer in, int[] order) {
    int[] values = new int[in.getInt()];
    for (int at = 0; at < values.length; at++) {
      values[place(order, at)] = in.getInt();
    }
    return values;
  }

  private static int[] bits(float[] values) {
    int[] bits = new int[values.length];
    Arrays.setAll(bits, at -> Float.floatToRawIntBits(values[at]));
    return bits;
  }

  private static float[] floats(int[] bits) {
    float[] values = new float[bits.length];
    for (int at = 0; at < bits.length; at++) {
      values[at] = Float.intBitsToFloat(bits[at]);
    }
    return values;
  }
}
