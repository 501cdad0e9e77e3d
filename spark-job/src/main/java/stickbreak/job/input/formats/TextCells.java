package stickbreak.job.input.formats;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/** Numbers in a column whose type is text, such as a JSON column with a word among its numbers. */
public final class TextCells {
  private static final Set<String> MISSING = Set.of("", "na", "n/a", "nan", "null", "none");
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?((\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?|Infinity)");

  private TextCells() {}

  public static boolean isMissing(String text) {
    // Spark puts quotes around JSON's bare NaN when it makes text of it.
    return MISSING.contains(text.strip().replace("\"", "").toLowerCase(Locale.ROOT));
  }

  static boolean isNumber(String text) {
    return NUMBER.matcher(text).matches();
  }

  static Column missing(Column text) {
    UDF1<String, Boolean> check = cell -> cell == null || isMissing(cell);
    return functions.udf(check, DataTypes.BooleanType).apply(text);
  }

  /** Null for a cell that is missing or bad. */
  static Column number(Column text) {
    return functions
        .udf((UDF1<String, @Nullable Double>) TextCells::parse, DataTypes.DoubleType)
        .apply(text);
  }

  /** The cell if it is neither a number nor missing, and otherwise null. */
  static Column bad(Column text) {
    UDF1<String, @Nullable String> check =
        cell -> cell == null || isMissing(cell) || parse(cell) != null ? null : cell;
    return functions.udf(check, DataTypes.StringType).apply(text);
  }

  /** Null for a cell that is missing or bad. */
  public static @Nullable Double parse(@Nullable String cell) {
    String text = cell == null ? "" : cell.strip();
    if (isNumber(text)) {
      return Double.valueOf(text);
    }
    return switch (text) {
      case "true" -> 1.0;
      case "false" -> 0.0;
      default -> null;
    };
  }
}
