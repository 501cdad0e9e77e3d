package stickbreak.job.input;

import java.util.List;
import java.util.Optional;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;

/**
 * An input table, after {@code --where}. Its columns go by position, so that no character in a
 * user's name can mean anything to Spark.
 */
public interface Source {
  /** The name of a column of {@link #rows()}. */
  static String id(int position) {
    return "c" + position;
  }

  static Column column(int position) {
    return functions.col(id(position));
  }

  /** The rows in input order, with the cells as they came in. */
  Dataset<Row> rows();

  Header header();

  /** Whether the input is delimited text. */
  boolean delimited();

  /** Why a column is no feature by default; nothing if it holds numbers. */
  Optional<String> whyNotNumeric(int position);

  /** Counts the rows, and refuses a cell of these columns that is not a finite number. */
  long countCompleteRows(List<Integer> positions);

  List<String> warnings();
}
