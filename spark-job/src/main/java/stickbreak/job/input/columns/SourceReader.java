package stickbreak.job.input.columns;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import stickbreak.job.input.Header;
import stickbreak.job.input.Source;

/** Answers questions about a source's columns with Spark's jobs. */
record SourceReader(Source source) implements ColumnReader {
  @Override
  public Header header() {
    return source.header();
  }

  @Override
  public Source.Kind kind(int position) {
    return source.kind(position);
  }

  @Override
  public Optional<String> whyNotNumeric(int position) {
    return source.whyNotNumeric(position);
  }

  @Override
  public boolean zeroPadded(int position) {
    return source.zeroPadded(position);
  }

  @Override
  public String place(long row) {
    return source.place(row);
  }

  @Override
  public long countRows(List<Integer> numeric) {
    return source.countRows(numeric);
  }

  @Override
  public boolean holdsDates(int position) {
    return DatedSource.holdsDates(source, position);
  }

  @Override
  public boolean holdsInstants(int position) {
    return DatedSource.holdsInstants(source, position);
  }

  @Override
  public ColumnReader withDates(Collection<Integer> positions) {
    return new SourceReader(DatedSource.of(source, positions));
  }

  @Override
  public ColumnFacts facts(ColumnFacts.Layout layout) {
    return ColumnFacts.take(source, layout);
  }

  @Override
  public long distinctValues(int position) {
    return source.rows().select(source.number(position)).na().drop().distinct().count();
  }

  @Override
  public <R> List<R> eachPart(List<Integer> positions, Tally<R> tally) {
    return source
        .rows()
        .select(source.texts(positions))
        .javaRDD()
        .map(row -> row.<String>getList(0))
        .mapPartitions(rows -> List.of(tally.of(rows)).iterator())
        .collect();
  }
}
