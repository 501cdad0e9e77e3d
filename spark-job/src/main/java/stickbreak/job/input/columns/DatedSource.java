package stickbreak.job.input.columns;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.mixture.describe.DateText;
import stickbreak.job.input.Header;
import stickbreak.job.input.Source;
import stickbreak.job.input.listing.PartitionFolders;
import stickbreak.job.text.MessageText;

/** A source in which some columns of dates are numbers, in seconds since 1970. */
record DatedSource(Source source, Set<Integer> dates) implements Source {
  private static final String FORMS =
      "Write dates like 2024-12-31, 2024-12-31 23:59:00 or 31.12.2024";

  static Source of(Source source, Collection<Integer> dates) {
    return dates.isEmpty() ? source : new DatedSource(source, Set.copyOf(dates));
  }

  /** By the column's type, or else by its first cell, for which it may read the input. */
  static boolean holdsDates(Source source, int position) {
    if (source.whyNotNumeric(position).equals(Optional.of("date"))) {
      return true;
    }
    boolean text =
        source.kind(position) == Kind.TEXT
            || source.whyNotNumeric(position).equals(Optional.of(PartitionFolders.REASON));
    return text
        && source.rows().select(source.text(position)).na().drop().takeAsList(1).stream()
            .anyMatch(row -> !Double.isNaN(DateText.seconds(row.getString(0))));
  }

  /** Whether the cells are points in time, whose text would depend on the session's zone. */
  static boolean holdsInstants(Source source, int position) {
    return source.kind(position) == Kind.OTHER
        && source
            .rows()
            .select(source.cell(position))
            .schema()
            .fields()[0]
            .dataType()
            .equals(DataTypes.TimestampType);
  }

  @Override
  public Kind kind(int position) {
    return dates.contains(position) ? Kind.NUMBER : source.kind(position);
  }

  @Override
  public Optional<String> whyNotNumeric(int position) {
    return dates.contains(position) ? Optional.empty() : source.whyNotNumeric(position);
  }

  @Override
  public Column number(int position) {
    if (!dates.contains(position)) {
      return source.number(position);
    }
    if (holdsInstants(source, position)) {
      return source.cell(position).cast(DataTypes.DoubleType);
    }
    UDF1<@Nullable String, @Nullable Double> read =
        text -> {
          double seconds = text == null ? Double.NaN : DateText.seconds(text);
          return Double.isNaN(seconds) ? null : seconds;
        };
    return functions.udf(read, DataTypes.DoubleType).apply(source.text(position));
  }

  /** Each run of other columns keeps the source's one function for many cells. */
  @Override
  public Column numbers(List<Integer> positions) {
    List<Column> runs = new ArrayList<>();
    int from = 0;
    for (int at = 0; at <= positions.size(); at++) {
      if (at == positions.size() || dates.contains(positions.get(at))) {
        if (from < at) {
          runs.add(source.numbers(positions.subList(from, at)));
        }
        if (at < positions.size()) {
          runs.add(functions.array(number(positions.get(at))));
        }
        from = at + 1;
      }
    }
    return functions.concat(runs.toArray(Column[]::new));
  }

  /** The text of a cell that is no date; null for any other. */
  private Column badText(int position) {
    return functions.when(number(position).isNull(), source.text(position));
  }

  private List<Integer> others(List<Integer> positions) {
    return positions.stream().filter(position -> !dates.contains(position)).toList();
  }

  @Override
  public long countRows(List<Integer> numeric) {
    for (int position : numeric) {
      if (dates.contains(position) && !holdsInstants(source, position)) {
        refuseText(position);
      }
    }
    return source.countRows(others(numeric));
  }

  private void refuseText(int position) {
    List<Tuple2<Row, Long>> first =
        rows()
            .select(functions.when(functions.not(summary()), badText(position)))
            .javaRDD()
            .zipWithIndex()
            .filter(row -> !row._1().isNullAt(0))
            .take(1);
    if (!first.isEmpty()) {
      throw noDate(
          header().name(position), first.get(0)._1().getString(0), place(first.get(0)._2()));
    }
  }

  static BadInputException noDate(String column, String cell, String place) {
    return new BadInputException(
        "Column %s has %s in %s, which is no date that can be read in only one way. %s, or leave the column out."
            .formatted(MessageText.quote(column), MessageText.quote(cell), place, FORMS));
  }

  @Override
  public Column badCell(List<Integer> numbers, List<Integer> vectors) {
    Stream<Column> undated =
        numbers.stream()
            .filter(dates::contains)
            .map(
                position ->
                    functions.concat(
                        functions.lit(
                            "Column " + MessageText.quote(header().name(position)) + " has '"),
                        badText(position),
                        functions.lit("', where a date belongs.")));
    return functions.coalesce(
        Stream.concat(Stream.of(source.badCell(others(numbers), vectors)), undated)
            .toArray(Column[]::new));
  }

  @Override
  public Dataset<Row> rows() {
    return source.rows();
  }

  @Override
  public Header header() {
    return source.header();
  }

  @Override
  public boolean delimited() {
    return source.delimited();
  }

  @Override
  public String place(long row) {
    return source.place(row);
  }

  @Override
  public boolean zeroPadded(int position) {
    return source.zeroPadded(position);
  }

  @Override
  public Column cell(int position) {
    return source.cell(position);
  }

  @Override
  public Column text(int position) {
    return source.text(position);
  }

  @Override
  public Column texts(List<Integer> positions) {
    return source.texts(positions);
  }

  @Override
  public Column vector(int position) {
    return source.vector(position);
  }

  @Override
  public Column summary() {
    return source.summary();
  }

  @Override
  public Column malformed() {
    return source.malformed();
  }

  @Override
  public List<String> warnings() {
    return source.warnings();
  }
}
