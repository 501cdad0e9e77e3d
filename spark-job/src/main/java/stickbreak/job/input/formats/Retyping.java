package stickbreak.job.input.formats;

import java.util.Map;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/**
 * A column in a type that may not hold all its cells. It never fails on a cell.
 *
 * @param lost true in a row whose value the type cannot hold
 */
public record Retyping(Column cells, Column lost) {
  private static final String FIELD = "value";
  private static final Map<String, String> MICROSECONDS =
      Map.of(
          "timestampFormat", "yyyy-MM-dd'T'HH:mm:ss.SSSSSSXXX",
          "timestampNTZFormat", "yyyy-MM-dd'T'HH:mm:ss.SSSSSS");

  /** {@code column} is a name that SQL needs no quotes for. */
  public static Retyping of(String column, DataType from, DataType to) {
    Column given = functions.col(column);
    if (!casts(from, to)) {
      // JSON matches nested fields by name, and gives null for what does not fit.
      Column json = functions.to_json(functions.struct(given.as(FIELD)), MICROSECONDS);
      Column cells = functions.from_json(json, new StructType().add(FIELD, to)).getField(FIELD);
      return new Retyping(cells, given.isNotNull().and(cells.isNull()));
    }
    String cast = "try_cast(%s as %s)".formatted(column, to.sql());
    Column cells = functions.expr(cast);
    boolean mayRound = isFloat(to) && (isFloat(from) || from.equals(DataTypes.StringType));
    Column kept =
        mayRound || to.equals(DataTypes.StringType)
            ? cells.isNotNull()
            : functions.expr("try_cast(%s as %s)".formatted(cast, from.sql())).eqNullSafe(given);
    return new Retyping(cells, given.isNotNull().and(functions.not(kept)));
  }

  private static boolean casts(DataType from, DataType to) {
    return CommonType.isPlain(from)
        && CommonType.isPlain(to)
        && (from.equals(DataTypes.StringType)
            || to.equals(DataTypes.StringType)
            || (CommonType.isNumber(from) && CommonType.isNumber(to))
            || (isTime(from) && isTime(to)));
  }

  private static boolean isFloat(DataType type) {
    return type.equals(DataTypes.FloatType) || type.equals(DataTypes.DoubleType);
  }

  private static boolean isTime(DataType type) {
    return type.equals(DataTypes.DateType) || type.typeName().startsWith("timestamp");
  }
}
