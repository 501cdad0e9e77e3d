package stickbreak.spark.internal.stream;

import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * Rows of a stream's batch that share one schema, such as those of one file.
 *
 * @param file where they came from; null for a DataFrame
 * @param values the inputs, as vectors or arrays of doubles
 * @param flaw why the reader rejects a row; null where it does not
 * @param cells a struct of the user's columns, which a bad row is reported with
 */
public record StreamPart(
    @Nullable String file,
    Dataset<Row> rows,
    Column values,
    Column flaw,
    Column cells,
    Output output) {
  /** Adds some of the part's rows, with their answers, to a folder. */
  public interface Output {
    void append(Dataset<Row> rows, Column answer, String folder);
  }
}
