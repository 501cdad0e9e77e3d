package stickbreak.job.input.formats;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.time.LocalTime;
import java.time.Period;
import java.time.format.DateTimeFormatter;
import java.util.Optional;
import java.util.UUID;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeLogicalTypeAnnotation;
import org.apache.parquet.schema.Type;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DecimalType;

/** Parquet's logical types that Spark cannot read. All but half floats become text. */
enum ForeignType {
  HALF_FLOAT,
  IDENTIFIER,
  TIME,
  INTERVAL,
  LONG_DECIMAL;

  static Optional<ForeignType> of(Type leaf) {
    LogicalTypeAnnotation logical = leaf.getLogicalTypeAnnotation();
    if (logical instanceof DecimalLogicalTypeAnnotation decimal) {
      return decimal.getPrecision() > DecimalType.MAX_PRECISION()
          ? Optional.of(LONG_DECIMAL)
          : Optional.empty();
    }
    // By name, since the Parquet of Spark 3.5 has no class for half floats.
    return switch (String.valueOf(logical)) {
      case "FLOAT16" -> Optional.of(HALF_FLOAT);
      case "UUID" -> Optional.of(IDENTIFIER);
      case "INTERVAL" -> Optional.of(INTERVAL);
      default ->
          logical instanceof TimeLogicalTypeAnnotation ? Optional.of(TIME) : Optional.empty();
    };
  }

  DataType inSpark() {
    return this == HALF_FLOAT ? DataTypes.FloatType : DataTypes.StringType;
  }

  /** The value of a group's one field, which is not null. */
  Object read(Group group) {
    LogicalTypeAnnotation logical = group.getType().getType(0).getLogicalTypeAnnotation();
    return switch (this) {
      case HALF_FLOAT -> half(bytes(group).order(ByteOrder.LITTLE_ENDIAN).getShort());
      case IDENTIFIER -> {
        ByteBuffer bytes = bytes(group);
        yield new UUID(bytes.getLong(), bytes.getLong()).toString();
      }
      case TIME -> {
        long nanos =
            switch (((TimeLogicalTypeAnnotation) logical).getUnit()) {
              case MILLIS -> group.getInteger(0, 0) * 1_000_000L;
              case MICROS -> group.getLong(0, 0) * 1_000L;
              case NANOS -> group.getLong(0, 0);
            };
        yield nanos == Duration.ofDays(1).toNanos()
            ? "24:00:00"
            : LocalTime.ofNanoOfDay(nanos).format(DateTimeFormatter.ISO_LOCAL_TIME);
      }
      case INTERVAL -> {
        ByteBuffer bytes = bytes(group).order(ByteOrder.LITTLE_ENDIAN);
        Period days = Period.of(0, bytes.getInt(), bytes.getInt());
        Duration time = Duration.ofMillis(Integer.toUnsignedLong(bytes.getInt()));
        yield days + (time.isZero() ? "" : time.toString().substring(1));
      }
      case LONG_DECIMAL ->
          new BigDecimal(
                  new BigInteger(group.getBinary(0, 0).getBytes()),
                  ((DecimalLogicalTypeAnnotation) logical).getScale())
              .toPlainString();
    };
  }

  private static ByteBuffer bytes(Group group) {
    return ByteBuffer.wrap(group.getBinary(0, 0).getBytes());
  }

  /** IEEE 754 binary16: a sign, 5 bits of exponent with a bias of 15, and 10 of fraction. */
  private static float half(short bits) {
    int exponent = (bits >> 10) & 0x1f;
    int fraction = bits & 0x3ff;
    float size =
        switch (exponent) {
          case 0 -> Math.scalb((float) fraction, -24);
          case 0x1f -> fraction == 0 ? Float.POSITIVE_INFINITY : Float.NaN;
          default -> Math.scalb((float) (fraction | 0x400), exponent - 25);
        };
    return bits < 0 ? -size : size;
  }
}
