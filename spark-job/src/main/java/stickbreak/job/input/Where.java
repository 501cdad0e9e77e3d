package stickbreak.job.input;

import java.util.function.Supplier;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.SparkThrowable;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import stickbreak.core.BadInputException;
import stickbreak.job.text.MessageText;

/** The user's {@code --where}, whose mistakes Spark finds when it plans or when it runs. */
public record Where(String expression) {
  /** Filters a table whose columns have the user's names. */
  public Dataset<Row> apply(Dataset<Row> named, Header header) {
    try {
      Dataset<Row> kept = named.filter(expression);
      if (!kept.queryExecution().analyzed().deterministic()) {
        throw new BadInputException(
            "--where must keep the same rows each time the input is read. To take a sample, use"
                + " a hash, as in: pmod(hash(id), 10) = 0");
      }
      return kept;
    } catch (Exception e) {
      if (e instanceof AnalysisException analysis) {
        throw new BadInputException(
            "--where is not a Spark SQL condition on the columns %s: %s"
                .formatted(
                    header.listed(), MessageText.oneLine(analysis.getSimpleMessage().strip())));
      }
      throw e;
    }
  }

  /** Runs the first action on the filtered rows, where a cell may not suit the condition. */
  public <T> T evaluate(Supplier<T> action) {
    try {
      return action.get();
    } catch (Exception e) {
      for (Throwable cause : ExceptionUtils.getThrowableList(e)) {
        // SQLSTATE class 22 is "data exception".
        if (cause instanceof SparkThrowable error
            && String.valueOf(error.getSqlState()).startsWith("22")) {
          throw new BadInputException("--where fails on a row: " + MessageText.firstLine(cause));
        }
      }
      throw e;
    }
  }

  public BadInputException keepsNoRow() {
    return new BadInputException(
        "--where %s keeps no row of the input. Widen it.".formatted(MessageText.quote(expression)));
  }
}
