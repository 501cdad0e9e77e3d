package stickbreak.job.input.columns;

import org.apache.spark.sql.Column;
import org.apache.spark.sql.functions;
import stickbreak.job.input.Source;
import stickbreak.job.input.csv.CsvSource;

/** Totals and notes, which only exported text and workbooks have among their rows. */
final class SummaryRows {
  private SummaryRows() {}

  /** Whether a row is one. All its cells are read as missing. */
  static Column in(Source source) {
    return source instanceof CsvSource text ? text.summary() : functions.lit(false);
  }
}
