package stickbreak.job.local;

import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import org.apache.arrow.flatbuf.Field;
import org.apache.arrow.flatbuf.FloatingPoint;
import org.apache.arrow.flatbuf.Precision;
import org.apache.arrow.flatbuf.Timestamp;
import org.apache.arrow.flatbuf.Type;
import org.apache.spark.ml.linalg.DenseVector;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;
import org.jspecify.annotations.Nullable;
import stickbreak.job.input.Source;
import stickbreak.job.input.columns.HeldColumn;
import stickbreak.job.input.formats.TextCells;

/**
 * A column of one of the few Arrow types to which Python casts all others. A column that can be no
 * feature has the null type, and the note {@code type}. Sparse rows are lists of an index and a
 * value, with the note {@code width}.
 */
final class ArrowColumn implements HeldColumn {
  private static final int MICROS = 1_000_000;

  private static final DateTimeFormatter TIME =
      new DateTimeFormatterBuilder()
          .appendPattern("uuuu-MM-dd HH:mm:ss")
          .appendFraction(ChronoField.NANO_OF_SECOND, 0, 6, true)
          .toFormatter(Locale.ROOT);

  private enum Storage {
    NOTHING,
    BOOLEAN,
    WHOLE,
    FLOAT,
    DOUBLE,
    DAY,
    LOCAL_TIME,
    INSTANT,
    TEXT,
    DENSE,
    SPARSE
  }

  private final String name;
  private final Map<String, String> notes = new HashMap<>();
  private final Storage storage;
  private final BitSet present = new BitSet();

  /** A fraction is kept as the bits of a double. */
  private final long[] numbers;

  private final String[] texts;
  private final Vector[] vectors;

  ArrowColumn(Field field, int rows) {
    name = Objects.requireNonNullElse(field.name(), "");
    for (int at = 0; at < field.customMetadataLength(); at++) {
      notes.put(field.customMetadata(at).key(), field.customMetadata(at).value());
    }
    storage = storage(field);
    texts = new String[storage == Storage.TEXT ? rows : 0];
    vectors = new Vector[storage == Storage.DENSE || storage == Storage.SPARSE ? rows : 0];
    numbers = new long[storage == Storage.NOTHING ? 0 : rows - texts.length - vectors.length];
  }

  private static Storage storage(Field field) {
    return switch (field.typeType()) {
      case Type.Null -> Storage.NOTHING;
      case Type.Bool -> Storage.BOOLEAN;
      case Type.Int -> Storage.WHOLE;
      case Type.FloatingPoint ->
          ((FloatingPoint) field.type(new FloatingPoint())).precision() == Precision.SINGLE
              ? Storage.FLOAT
              : Storage.DOUBLE;
      case Type.Date -> Storage.DAY;
      case Type.Timestamp ->
          ((Timestamp) field.type(new Timestamp())).timezone() == null
              ? Storage.LOCAL_TIME
              : Storage.INSTANT;
      case Type.LargeUtf8 -> Storage.TEXT;
      case Type.LargeList ->
          field.children(0).typeType() == Type.Struct_ ? Storage.SPARSE : Storage.DENSE;
      default ->
          throw new IllegalArgumentException("Python sent the Arrow type " + field.typeType());
    };
  }

  /** Takes its cells from a batch that begins at that row. */
  void fill(ArrowStream.BatchBuffers batch, int first) {
    if (storage == Storage.NOTHING) {
      batch.skipArray();
      return;
    }
    IntPredicate valid = batch.nextArray();
    ByteBuffer values = batch.nextBuffer();
    IntConsumer read =
        switch (storage) {
          case BOOLEAN ->
              at -> numbers[first + at] = ArrowStream.BatchBuffers.isSet(values, at) ? 1 : 0;
          case DAY -> at -> numbers[first + at] = values.getInt(at * Integer.BYTES);
          case FLOAT ->
              at ->
                  numbers[first + at] =
                      Double.doubleToRawLongBits(values.getFloat(at * Float.BYTES));
          case TEXT -> textReader(values, batch.nextBuffer(), first);
          case DENSE -> denseReader(values, batch, first);
          case SPARSE -> sparseReader(values, batch, first);
          default -> at -> numbers[first + at] = values.getLong(at * Long.BYTES);
        };
    int rows = batch.rows();
    for (int at = 0; at < rows; at++) {
      if (valid.test(at)) {
        present.set(first + at);
        read.accept(at);
      }
    }
  }

  private static int offset(ByteBuffer offsets, int at) {
    return Math.toIntExact(offsets.getLong(at * Long.BYTES));
  }

  private IntConsumer textReader(ByteBuffer offsets, ByteBuffer letters, int first) {
    return at -> {
      byte[] bytes = new byte[offset(offsets, at + 1) - offset(offsets, at)];
      letters.get(offset(offsets, at), bytes);
      texts[first + at] = new String(bytes, StandardCharsets.UTF_8).strip();
      present.set(first + at, !texts[first + at].isEmpty());
    };
  }

  private IntConsumer denseReader(ByteBuffer offsets, ArrowStream.BatchBuffers batch, int first) {
    IntPredicate valid = batch.nextArray();
    DoubleBuffer all = batch.nextBuffer().asDoubleBuffer();
    return at -> {
      int from = offset(offsets, at);
      double[] values = new double[offset(offsets, at + 1) - from];
      Arrays.setAll(values, each -> valid.test(from + each) ? all.get(from + each) : Double.NaN);
      vectors[first + at] = new DenseVector(values);
      present.set(first + at, values.length > 0);
    };
  }

  private IntConsumer sparseReader(ByteBuffer offsets, ArrowStream.BatchBuffers batch, int first) {
    int width = Integer.parseInt(notes.getOrDefault("width", "0"));
    // No pair, index or value is null.
    batch.nextArray();
    batch.nextArray();
    IntBuffer allIndices = batch.nextBuffer().asIntBuffer();
    batch.nextArray();
    DoubleBuffer allValues = batch.nextBuffer().asDoubleBuffer();
    return at -> {
      int from = offset(offsets, at);
      int[] indices = new int[offset(offsets, at + 1) - from];
      double[] values = new double[indices.length];
      allIndices.get(from, indices);
      allValues.get(from, values);
      vectors[first + at] = new SparseVector(width, indices, values);
    };
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Source.Kind kind() {
    return switch (storage) {
      case NOTHING -> notes.containsKey("type") ? Source.Kind.OTHER : Source.Kind.EMPTY;
      case BOOLEAN -> Source.Kind.BOOLEAN;
      case WHOLE, FLOAT, DOUBLE -> Source.Kind.NUMBER;
      case DAY, LOCAL_TIME, INSTANT -> Source.Kind.OTHER;
      case TEXT -> Source.Kind.TEXT;
      case DENSE, SPARSE -> Source.Kind.VECTOR;
    };
  }

  @Override
  public Optional<String> whyNotNumeric() {
    return switch (kind()) {
      case NUMBER, BOOLEAN, VECTOR -> Optional.empty();
      case TEXT -> Optional.of("text");
      case EMPTY -> Optional.of("empty");
      case OTHER -> Optional.of(notes.getOrDefault("type", "date"));
    };
  }

  @Override
  public boolean holdsInstants() {
    return storage == Storage.INSTANT;
  }

  @Override
  public double number(int row) {
    if (!present.get(row)) {
      return Double.NaN;
    }
    return switch (storage) {
      case BOOLEAN, WHOLE -> (double) numbers[row];
      case FLOAT, DOUBLE -> Double.longBitsToDouble(numbers[row]);
      case INSTANT -> (double) numbers[row] / MICROS;
      case TEXT -> Objects.requireNonNullElse(TextCells.parse(texts[row]), Double.NaN);
      default -> Double.NaN;
    };
  }

  /** As Spark casts each type to text, so that both read the same categories. */
  @Override
  public @Nullable String text(int row) {
    if (!present.get(row) || (kind() == Source.Kind.NUMBER && Double.isNaN(number(row)))) {
      return null;
    }
    return switch (storage) {
      case BOOLEAN -> Boolean.toString(numbers[row] == 1);
      case WHOLE -> Long.toString(numbers[row]);
      case FLOAT -> Float.toString((float) number(row));
      case DOUBLE -> Double.toString(number(row));
      case DAY -> LocalDate.ofEpochDay(numbers[row]).toString();
      case LOCAL_TIME, INSTANT ->
          TIME.format(Instant.EPOCH.plus(numbers[row], ChronoUnit.MICROS).atOffset(ZoneOffset.UTC));
      case TEXT -> texts[row];
      case NOTHING, DENSE, SPARSE -> null;
    };
  }

  @Override
  public @Nullable Vector vector(int row) {
    return present.get(row) ? vectors[row] : null;
  }
}
