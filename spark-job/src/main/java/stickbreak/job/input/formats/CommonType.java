package stickbreak.job.input.formats;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.AtomicType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import stickbreak.core.BadInputException;
import stickbreak.job.text.MessageText;

/** The type that holds the cells of two others without loss, and the way there. */
final class CommonType {
  /** Each holds those before it. */
  private static final List<DataType> WHOLE =
      List.of(
          DataTypes.BooleanType,
          DataTypes.ByteType,
          DataTypes.ShortType,
          DataTypes.IntegerType,
          DataTypes.LongType);

  /** The digits of the largest long. */
  private static final int WHOLE_DIGITS = 19;

  private CommonType() {}

  /** Text, if two plain types have nothing else in common. Nothing for a list and a number. */
  static Optional<DataType> of(DataType one, DataType other) {
    if (one.equals(other) || other.equals(DataTypes.NullType)) {
      return Optional.of(one);
    }
    if (one.equals(DataTypes.NullType)) {
      return Optional.of(other);
    }
    if (one instanceof ArrayType first && other instanceof ArrayType second) {
      return of(first.elementType(), second.elementType()).map(DataTypes::createArrayType);
    }
    if (one instanceof MapType first && other instanceof MapType second) {
      return of(first.keyType(), second.keyType())
          .flatMap(
              key ->
                  of(first.valueType(), second.valueType())
                      .map(value -> DataTypes.createMapType(key, value)));
    }
    if (one instanceof StructType first && other instanceof StructType second) {
      return merged(first, second);
    }
    if (!isPlain(one) || !isPlain(other)) {
      return Optional.empty();
    }
    if (isNumber(one) && isNumber(other)) {
      return Optional.of(number(one, other));
    }
    if (one.equals(DataTypes.DateType) && other.typeName().startsWith("timestamp")) {
      return Optional.of(other);
    }
    boolean dated = other.equals(DataTypes.DateType) && one.typeName().startsWith("timestamp");
    return Optional.of(dated ? one : DataTypes.StringType);
  }

  /** Whether text can spell the type's values. */
  static boolean isPlain(DataType type) {
    return type instanceof AtomicType && !List.of("binary", "variant").contains(type.typeName());
  }

  static boolean isNumber(DataType type) {
    return type instanceof NumericType || type.equals(DataTypes.BooleanType);
  }

  private static DataType number(DataType one, DataType other) {
    if (WHOLE.contains(one) && WHOLE.contains(other)) {
      return WHOLE.get(Math.max(WHOLE.indexOf(one), WHOLE.indexOf(other)));
    }
    if (Stream.of(one, other)
        .allMatch(type -> WHOLE.contains(type) || type instanceof DecimalType)) {
      int scale = Math.max(scale(one), scale(other));
      int digits = Math.max(wholeDigits(one), wholeDigits(other));
      // A long rarely uses its digits, and a cast that overflows is an error, not a loss.
      return DataTypes.createDecimalType(
          Math.min(digits + scale, DecimalType.MAX_PRECISION()), scale);
    }
    return DataTypes.DoubleType;
  }

  private static int scale(DataType type) {
    return type instanceof DecimalType decimal ? decimal.scale() : 0;
  }

  private static int wholeDigits(DataType type) {
    return type instanceof DecimalType decimal
        ? decimal.precision() - decimal.scale()
        : WHOLE_DIGITS;
  }

  private static Optional<DataType> merged(StructType one, StructType other) {
    List<StructField> fields = new ArrayList<>();
    for (StructField field : one.fields()) {
      Optional<DataType> type =
          of(
              field.dataType(),
              find(other, field.name()).map(StructField::dataType).orElse(DataTypes.NullType));
      if (type.isEmpty()) {
        return Optional.empty();
      }
      fields.add(DataTypes.createStructField(field.name(), type.get(), true));
    }
    Stream.of(other.fields())
        .filter(field -> find(one, field.name()).isEmpty())
        .forEach(
            field -> fields.add(DataTypes.createStructField(field.name(), field.dataType(), true)));
    return Optional.of(DataTypes.createStructType(fields));
  }

  private static Optional<StructField> find(StructType struct, String name) {
    return Stream.of(struct.fields())
        .filter(field -> field.name().equalsIgnoreCase(name))
        .findFirst();
  }

  static Column nulls(DataType type) {
    return functions.lit(null).cast(type);
  }

  /** The cells of the column {@code name} in a type that holds them. Fields go by their names. */
  static Column widen(Column cells, DataType from, DataType to, String name) {
    if (from.equals(to)) {
      return cells;
    }
    if (from instanceof ArrayType narrow && to instanceof ArrayType wide) {
      return functions.transform(
          cells, (Column each) -> widen(each, narrow.elementType(), wide.elementType(), name));
    }
    if (from instanceof MapType narrow && to instanceof MapType wide) {
      return functions.map_from_arrays(
          functions.map_keys(cells).cast(DataTypes.createArrayType(wide.keyType())),
          functions.transform(
              functions.map_values(cells),
              (Column each) -> widen(each, narrow.valueType(), wide.valueType(), name)));
    }
    if (from instanceof StructType narrow && to instanceof StructType wide) {
      List<Column> fields = new ArrayList<>();
      for (StructField field : wide.fields()) {
        fields.add(
            find(narrow, field.name())
                .map(
                    own ->
                        widen(cells.getField(own.name()), own.dataType(), field.dataType(), name))
                .orElse(nulls(field.dataType()))
                .as(field.name()));
      }
      return functions.when(cells.isNotNull(), functions.struct(fields.toArray(Column[]::new)));
    }
    return from.equals(DataTypes.LongType) && to.equals(DataTypes.DoubleType)
        ? exactDoubles(cells, name)
        : cells.cast(to);
  }

  /** A long id would lose its last digits. */
  private static Column exactDoubles(Column longs, String name) {
    UDF1<@Nullable Long, @Nullable Double> convert =
        whole -> {
          if (whole == null) {
            return null;
          }
          double rounded = whole.doubleValue();
          if ((long) rounded != whole) {
            throw new BadInputException(
                "Column %s has floats in some files and %d in another, which no float can hold. Give it one type in all."
                    .formatted(MessageText.quote(name), whole));
          }
          return rounded;
        };
    return functions.udf(convert, DataTypes.DoubleType).apply(longs);
  }
}
