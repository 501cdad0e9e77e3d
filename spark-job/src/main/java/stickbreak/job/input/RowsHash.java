package stickbreak.job.input;

import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;

/** A hash of a source's cells, in whatever order its rows come, since a view may fix none. */
public final class RowsHash {
  private RowsHash() {}

  public static String of(Source source) {
    Dataset<Row> rows = source.rows();
    // Each cell by itself first: Spark's hash skips nulls, and would not see where they lie.
    Column[] cells =
        Stream.of(rows.schema().fields())
            .map(field -> functions.xxhash64(hashable(field)))
            .toArray(Column[]::new);
    Column hash = functions.xxhash64(cells).cast(DataTypes.createDecimalType(19, 0));
    Row totals = rows.select(functions.count(hash), functions.sum(hash)).first();
    return totals.mkString(" ") + " " + String.join("\n", source.header().names());
  }

  private static Column hashable(StructField field) {
    Column cell = functions.col(field.name());
    String type = field.dataType().catalogString();
    return type.contains("map<") || type.contains("variant")
        ? functions.to_json(functions.struct(cell))
        : cell;
  }
}
