package stickbreak.job.input.columns;

import java.io.Serializable;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import stickbreak.job.input.Header;
import stickbreak.job.input.Source;

/**
 * What the choice of columns asks of a table, whether Spark reads it or it lies in memory. Methods
 * that {@link Source} has too mean the same.
 */
interface ColumnReader {
  /** Sums up the rows of one part of the table, on whichever machine holds it. */
  interface Tally<R> extends Serializable {
    R of(Iterator<List<String>> rows);
  }

  Header header();

  Source.Kind kind(int position);

  Optional<String> whyNotNumeric(int position);

  boolean zeroPadded(int position);

  String place(long row);

  long countRows(List<Integer> numeric);

  /** By the column's type, or else by its first cell. */
  boolean holdsDates(int position);

  /** Whether the cells are points in time, and not what a calendar and a clock show. */
  boolean holdsInstants(int position);

  /** The same table, with these columns of dates as numbers, in seconds since 1970. */
  ColumnReader withDates(Collection<Integer> positions);

  ColumnFacts facts(ColumnFacts.Layout layout);

  /** How many different numbers a column has. */
  long distinctValues(int position);

  /** A tally of these columns' texts for each part, in input order. A missing cell is null. */
  <R> List<R> eachPart(List<Integer> positions, Tally<R> tally);
}
