package stickbreak.job.input.columns;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.spark.ml.linalg.Vector;
import org.jspecify.annotations.Nullable;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.mixture.describe.DateText;
import stickbreak.job.input.Header;
import stickbreak.job.input.Source;
import stickbreak.job.input.formats.TextCells;
import stickbreak.job.text.MessageText;

/** A typed table in memory, which is read without Spark. */
public final class HeldTable implements ColumnReader {
  private final List<? extends HeldColumn> columns;
  private final int rows;
  private final Header header;
  private final BitSet dates;

  public HeldTable(List<? extends HeldColumn> columns, int rows) {
    this(columns, rows, new Header(columns.stream().map(HeldColumn::name).toList()), new BitSet());
  }

  private HeldTable(List<? extends HeldColumn> columns, int rows, Header header, BitSet dates) {
    this.columns = columns;
    this.rows = rows;
    this.header = header;
    this.dates = dates;
  }

  public int rows() {
    return rows;
  }

  /** NaN for a missing cell. */
  public double number(int position, int row) {
    if (!dates.get(position) || holdsInstants(position)) {
      return columns.get(position).number(row);
    }
    String text = text(position, row);
    return text == null ? Double.NaN : DateText.seconds(text);
  }

  public @Nullable String text(int position, int row) {
    return columns.get(position).text(row);
  }

  @Nullable Vector vector(int position, int row) {
    return columns.get(position).vector(row);
  }

  List<String> texts(List<Integer> positions, int row) {
    List<String> texts = new ArrayList<>(positions.size());
    positions.forEach(position -> texts.add(text(position, row)));
    return texts;
  }

  @Override
  public Header header() {
    return header;
  }

  @Override
  public Source.Kind kind(int position) {
    return dates.get(position) ? Source.Kind.NUMBER : columns.get(position).kind();
  }

  @Override
  public Optional<String> whyNotNumeric(int position) {
    return dates.get(position) ? Optional.empty() : columns.get(position).whyNotNumeric();
  }

  @Override
  public boolean zeroPadded(int position) {
    return false;
  }

  @Override
  public String place(long row) {
    return "row " + row + " (counting from 0)";
  }

  @Override
  public long countRows(List<Integer> numeric) {
    for (int position : numeric) {
      if (columns.get(position).kind() == Source.Kind.TEXT
          || (dates.get(position) && !holdsInstants(position))) {
        refuseText(position);
      }
    }
    return rows;
  }

  private void refuseText(int position) {
    for (int row = 0; row < rows; row++) {
      String text = text(position, row);
      if (text == null || !Double.isNaN(number(position, row))) {
        continue;
      }
      if (dates.get(position)) {
        throw DatedSource.noDate(header.name(position), text, place(row));
      }
      if (!TextCells.isMissing(text)) {
        throw new BadInputException(
            "Column %s has %s in %s, where a number belongs. Correct it, or leave the column out (--exclude)."
                .formatted(
                    MessageText.quote(header.name(position)), MessageText.quote(text), place(row)));
      }
    }
  }

  @Override
  public boolean holdsDates(int position) {
    return whyNotNumeric(position).equals(Optional.of("date"))
        || (kind(position) == Source.Kind.TEXT
            && IntStream.range(0, rows)
                .mapToObj(row -> text(position, row))
                .filter(Objects::nonNull)
                .limit(1)
                .anyMatch(text -> !Double.isNaN(DateText.seconds(text))));
  }

  @Override
  public boolean holdsInstants(int position) {
    return columns.get(position).holdsInstants();
  }

  @Override
  public HeldTable withDates(Collection<Integer> positions) {
    BitSet dated = new BitSet();
    positions.forEach(dated::set);
    return new HeldTable(columns, rows, header, dated);
  }

  @Override
  public ColumnFacts facts(ColumnFacts.Layout layout) {
    return ColumnFacts.take(this, layout);
  }

  @Override
  public long distinctValues(int position) {
    return IntStream.range(0, rows)
        .mapToDouble(row -> number(position, row) + 0.0)
        .filter(value -> !Double.isNaN(value))
        .distinct()
        .count();
  }

  @Override
  public <R> List<R> eachPart(List<Integer> positions, Tally<R> tally) {
    return List.of(
        tally.of(IntStream.range(0, rows).mapToObj(row -> texts(positions, row)).iterator()));
  }
}
