package stickbreak.job.input.formats;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.Type;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/** Parquet's timestamps in nanoseconds, which pandas writes and Spark can read only as numbers. */
public final class NanoTimestamps {
  /** The session's property that lets Spark open such files. */
  public static final String AS_NUMBERS = "spark.sql.legacy.parquet.nanosAsLong";

  private NanoTimestamps() {}

  /** The field's cells, as timestamps again if they are such, in Spark's microseconds. */
  static Column restore(Type field, Column cells) {
    if (!(field.getLogicalTypeAnnotation() instanceof TimestampLogicalTypeAnnotation time)
        || time.getUnit() != LogicalTypeAnnotation.TimeUnit.NANOS) {
      return cells;
    }
    UDF1<@Nullable Long, @Nullable Object> convert =
        time.isAdjustedToUTC()
            ? nanos -> nanos == null ? null : Instant.ofEpochSecond(0, nanos)
            : nanos ->
                nanos == null
                    ? null
                    : LocalDateTime.ofInstant(Instant.ofEpochSecond(0, nanos), ZoneOffset.UTC);
    DataType type = time.isAdjustedToUTC() ? DataTypes.TimestampType : DataTypes.TimestampNTZType;
    return functions.udf(convert, type).apply(cells);
  }
}
