package stickbreak.job.input.formats;

import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.regex.Pattern;
import java.util.zip.ZipException;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.sql.AnalysisException;
import stickbreak.core.BadInputException;
import stickbreak.job.input.Source;
import stickbreak.job.text.MessageText;

/**
 * What the user named as the input.
 *
 * @param given the flag and its value
 * @param kind what it should be, such as "Parquet table"
 * @param oneFile whether Spark reads it in order by itself
 */
record InputName(String given, String kind, boolean oneFile) {
  private static final Pattern DAMAGE =
      Pattern.compile(
          "is not a Parquet file|Malformed ORC|Not a valid ORC|^Protocol message |not a gzip file"
              + "|incorrect (header|data) check|crc error");

  /** A step of reading. */
  interface Step<T> {
    T take() throws IOException;
  }

  /** Tells files that are not one table from other failures, such as a lost executor. */
  <T> T read(Step<T> action) {
    try {
      return action.take();
    } catch (Exception e) {
      for (Throwable cause : ExceptionUtils.getThrowableList(e)) {
        String line = MessageText.firstLine(cause);
        if (cause instanceof AnalysisException
            || cause instanceof ZipException
            || cause instanceof FileNotFoundException
            || (cause instanceof EOFException && line.startsWith("Unexpected end of"))
            || (DAMAGE.matcher(line).find()
                && (line.startsWith("[") || cause.getCause() == null))) {
          throw new BadInputException(
              "%s is not one whole %s. Check its files: %s".formatted(given, kind, line));
        }
      }
      return ExceptionUtils.rethrow(e);
    }
  }

  BadInputException hasNoRows() {
    return new BadInputException(given + " has no rows. " + Source.NO_ROWS);
  }
}
