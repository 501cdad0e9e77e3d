package stickbreak.job.input.columns;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.jspecify.annotations.Nullable;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.mixture.model.ColumnKind;
import stickbreak.job.input.Header;
import stickbreak.job.input.Source;
import stickbreak.spark.internal.ml.UnfittedColumn;

/** Chooses the columns that are no features, and may yet say something of the clusters. */
public final class DescribingColumns {
  private static final int MOST = 50;

  /** The reasons to leave a column out of a fit that also make it useless to a reader. */
  private static final String USELESS = "looks like .*|constant|empty|no name|weight|known|.*index";

  /** A column's position, and how its cells are read. */
  record Describing(int position, ColumnKind kind) {}

  private DescribingColumns() {}

  /** {@code source} is the input as it was read. */
  public static List<UnfittedColumn> of(Source source, UsedColumns used, @Nullable Integer truth) {
    return choose(new SourceReader(source), used.leftOut()).stream()
        .map(
            each ->
                new UnfittedColumn(
                    source.header().name(each.position),
                    cells(source, each),
                    each.kind,
                    !Objects.equals(truth, each.position)))
        .toList();
  }

  private static Column cells(Source source, Describing column) {
    if (column.kind == ColumnKind.DATE) {
      return source.cell(column.position);
    }
    return column.kind == ColumnKind.NUMBER
        ? source.number(column.position)
        : source.text(column.position);
  }

  static List<Describing> choose(ColumnReader source, Map<String, String> leftOut) {
    Header header = source.header();
    return IntStream.range(0, header.size())
        .filter(position -> !leftOut.getOrDefault(header.name(position), "empty").matches(USELESS))
        .filter(position -> !header.isUnnamed(position))
        .mapToObj(position -> kind(source, position).map(kind -> new Describing(position, kind)))
        .flatMap(Optional::stream)
        .limit(MOST)
        .toList();
  }

  private static Optional<ColumnKind> kind(ColumnReader source, int position) {
    Source.Kind kind = source.kind(position);
    if (source.holdsInstants(position)) {
      return Optional.of(ColumnKind.DATE);
    }
    if (kind == Source.Kind.NUMBER && !source.zeroPadded(position)) {
      return Identifiers.isNamedAsId(source.header().name(position))
              || !isReadable(source, position)
          ? Optional.empty()
          : Optional.of(ColumnKind.NUMBER);
    }
    boolean text =
        kind == Source.Kind.TEXT
            || kind == Source.Kind.BOOLEAN
            || source.whyNotNumeric(position).equals(Optional.of("date"));
    return text ? Optional.of(ColumnKind.TEXT) : Optional.empty();
  }

  /** A column that the fit would refuse is not described, and stops nothing. */
  private static boolean isReadable(ColumnReader source, int position) {
    try {
      source.countRows(List.of(position));
      return true;
    } catch (BadInputException unreadable) {
      return false;
    }
  }
}
