package stickbreak.job.input.csv;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The records below a header, in a piece of text or in a workbook. */
abstract class RawRows implements Closeable {
  /** The line on which the last record began. */
  long line;

  long lines;
  long blankRows;

  /** The next that is not blank, or null at the end. */
  abstract @Nullable List<String> next() throws IOException;

  /** The last record as its numbers are to be read; null if that is as it stands. */
  @Nullable List<String> values() {
    return null;
  }

  /** How many formulas had no saved value. */
  long unsaved() {
    return 0;
  }
}
