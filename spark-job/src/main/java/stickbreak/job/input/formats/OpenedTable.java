package stickbreak.job.input.formats;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.jspecify.annotations.Nullable;
import stickbreak.job.input.Source;
import stickbreak.spark.internal.engine.InputVectors;

/**
 * What a reader has opened.
 *
 * @param rows the user's columns under their own names, then any that only {@code file} and {@code
 *     marker} need
 * @param columns how many are the user's
 * @param file the address of a row's file; null in a row that has none
 * @param marker what finds a row again in its file; null if the format has nothing of the kind
 * @param kinds by position, where the reader knows better than the column's type
 * @param reasons by position, why a column of numbers is no feature by default
 * @param vectors by position, the features of a column where they differ from its cells
 */
record OpenedTable(
    Dataset<Row> rows,
    int columns,
    Column file,
    @Nullable Marker marker,
    Map<Integer, Source.Kind> kinds,
    Map<Integer, String> reasons,
    Map<Integer, Column> vectors,
    List<String> warnings) {

  /**
   * A column that tells a row's place.
   *
   * @param place from a file's address and the column's value, words like "line 7 of FILE"
   */
  record Marker(Column column, BiFunction<String, Object, String> place) {}

  /** A table that its types describe in full. */
  static OpenedTable typed(Dataset<Row> rows, Column file, @Nullable Marker marker) {
    return new OpenedTable(
        rows, rows.columns().length, file, marker, Map.of(), Map.of(), Map.of(), List.of());
  }

  /** A table whose files are another reader's business. */
  static OpenedTable typed(Dataset<Row> rows) {
    return typed(rows, functions.lit(null).cast(DataTypes.StringType), null);
  }

  /** The user's columns. */
  List<StructField> fields() {
    return List.of(rows.schema().fields()).subList(0, columns);
  }

  /** The position of a column, in any letter case as Spark compares names; -1 if there is none. */
  int position(String name) {
    List<StructField> fields = fields();
    for (int position = 0; position < columns; position++) {
      if (fields.get(position).name().equalsIgnoreCase(name)) {
        return position;
      }
    }
    return -1;
  }

  /** With other cells in place of the user's columns. Positions keep their meaning. */
  OpenedTable withCells(List<Column> cells) {
    Stream<Column> own = Arrays.stream(rows.columns()).skip(columns).map(InputVectors::column);
    Dataset<Row> changed = rows.select(Stream.concat(cells.stream(), own).toArray(Column[]::new));
    return new OpenedTable(changed, cells.size(), file, marker, kinds, reasons, vectors, warnings);
  }

  OpenedTable filter(Column kept) {
    return new OpenedTable(
        rows.filter(kept), columns, file, marker, kinds, reasons, vectors, warnings);
  }

  /** Keeps those of these columns that it has out of a fit that does not name them. */
  OpenedTable leavingOut(List<String> names, String reason) {
    Map<Integer, String> more = new HashMap<>(reasons);
    names.stream().map(this::position).filter(at -> at >= 0).forEach(at -> more.put(at, reason));
    return new OpenedTable(rows, columns, file, marker, kinds, more, vectors, warnings);
  }

  OpenedTable ofKinds(Map<Integer, Source.Kind> known) {
    return new OpenedTable(rows, columns, file, marker, known, reasons, vectors, warnings);
  }

  OpenedTable withVector(int position, Column features) {
    return new OpenedTable(
        rows, columns, file, marker, kinds, reasons, Map.of(position, features), warnings);
  }

  OpenedTable warning(List<String> more) {
    List<String> all = Stream.concat(warnings.stream(), more.stream()).toList();
    return new OpenedTable(rows, columns, file, marker, kinds, reasons, vectors, all);
  }
}
