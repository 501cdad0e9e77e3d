package stickbreak.job.input;

import java.util.List;
import java.util.Optional;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;

/**
 * An input table, after {@code --where}. Its columns go by position, so that no character in a
 * user's name can mean anything to Spark.
 */
public interface Source extends AutoCloseable {
  /** How every refusal of an input without rows ends. */
  String NO_ROWS = "Give a table with rows.";

  /** What a column holds. */
  enum Kind {
    NUMBER,
    BOOLEAN,
    TEXT,
    EMPTY,
    VECTOR,
    OTHER
  }

  /** The name of a column of {@link #rows()}. */
  static String id(int position) {
    return "c" + position;
  }

  static Column column(int position) {
    return functions.col(id(position));
  }

  /** The rows in input order. Reach their cells through {@link #cell} and its kin. */
  Dataset<Row> rows();

  Header header();

  /** Whether the input is delimited text. */
  boolean delimited();

  /** Why a column is no feature by default; nothing if it holds numbers. */
  Optional<String> whyNotNumeric(int position);

  /** Counts the rows, and refuses a cell of these columns that is neither number nor missing. */
  long countRows(List<Integer> numeric);

  Kind kind(int position);

  /** Where a row of {@link #rows()} lies, counted from 0. It may read the input again. */
  default String place(long row) {
    return "row " + (row + 1) + " of the input";
  }

  /** Whether the column has whole numbers written like 007, as codes are. */
  default boolean zeroPadded(int position) {
    return false;
  }

  /** A column's cells as they came in. */
  default Column cell(int position) {
    return column(position);
  }

  /** A column's cells as doubles; null where missing. */
  default Column number(int position) {
    return cell(position).cast(DataTypes.DoubleType);
  }

  /** An array of {@link #number}s. */
  default Column numbers(List<Integer> positions) {
    return functions.array(positions.stream().map(this::number).toArray(Column[]::new));
  }

  /** A column's cells as trimmed text; null where missing. */
  default Column text(int position) {
    Column trimmed = functions.trim(cell(position).cast(DataTypes.StringType));
    return functions.when(trimmed.notEqual(""), trimmed);
  }

  /** An array of {@link #text}s. */
  default Column texts(List<Integer> positions) {
    return functions.array(positions.stream().map(this::text).toArray(Column[]::new));
  }

  /** A {@link Kind#VECTOR} column's cells as vectors or arrays of doubles. */
  default Column vector(int position) {
    return cell(position);
  }

  /** Whether a row is totals or a note. Its cells pass through, and are read as missing. */
  default Column summary() {
    return functions.lit(false);
  }

  /** In a source that tolerates them, why a row's line could not be read; null where it could. */
  default Column malformed() {
    return functions.lit(null).cast(DataTypes.StringType);
  }

  /** What is wrong with a row's first cell that is neither missing nor a number or a vector. */
  Column badCell(List<Integer> numbers, List<Integer> vectors);

  List<String> warnings();

  /** Frees what Spark has stored for it. */
  @Override
  default void close() {}
}
