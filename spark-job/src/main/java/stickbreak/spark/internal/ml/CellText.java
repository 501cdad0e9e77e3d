package stickbreak.spark.internal.ml;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.BooleanType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.mixture.describe.DateText;

/** A cell as the label of a category or a group, spelled alike whatever type holds it. */
public final class CellText {
  private static final Pattern WHOLE_WITH_POINT = Pattern.compile("-?(0|[1-9]\\d*)\\.0+");
  private static final Pattern DOUBLE_IN_EXPONENT = Pattern.compile("-?[1-9]\\.\\d+E-?\\d{1,2}");

  /** Short enough that a double tells any two apart. */
  private static final Pattern NUMBER = Pattern.compile("-?(0|[1-9]\\d{0,14})(\\.\\d*[1-9])?");

  private CellText() {}

  /** One spelling for what formats write differently: 3 and 3.0, true and TRUE. */
  public static String label(String text) {
    if (text.indexOf('.') > 0
        && (WHOLE_WITH_POINT.matcher(text).matches()
            || DOUBLE_IN_EXPONENT.matcher(text).matches())) {
      return new BigDecimal(text).stripTrailingZeros().toPlainString();
    }
    return text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")
        ? text.toLowerCase(Locale.ROOT)
        : text;
  }

  /** The value of a label that is a plain number, and otherwise NaN. */
  public static double number(String label) {
    return NUMBER.matcher(label).matches() ? Double.parseDouble(label) : Double.NaN;
  }

  /** Whether a cell of this type is one value that has a label. */
  public static boolean isPlain(DataType type) {
    return isNumber(type) || isDate(type) || type instanceof StringType;
  }

  static boolean isNumber(DataType type) {
    return type instanceof NumericType
        || type instanceof BooleanType
        || type.equals(DataTypes.NullType);
  }

  static boolean isDate(DataType type) {
    return type.equals(DataTypes.DateType)
        || type.equals(DataTypes.TimestampType)
        || type.equals(DataTypes.TimestampNTZType);
  }

  /** The labels of plain cells; null for null, NaN and blank text. */
  public static Column labels(Column cells, DataType type) {
    if (type.equals(DataTypes.TimestampType)) {
      // Spark's own text would depend on the session's zone.
      UDF1<@Nullable Double, @Nullable String> inUtc =
          seconds -> seconds == null ? null : DateText.of(seconds);
      return functions.udf(inUtc, DataTypes.StringType).apply(cells.cast(DataTypes.DoubleType));
    }
    boolean numeric = type instanceof NumericType;
    UDF1<@Nullable String, @Nullable String> spell =
        text ->
            text == null || text.isEmpty() || (numeric && text.equals("NaN")) ? null : label(text);
    return functions
        .udf(spell, DataTypes.StringType)
        .apply(functions.trim(cells.cast(DataTypes.StringType)));
  }
}
