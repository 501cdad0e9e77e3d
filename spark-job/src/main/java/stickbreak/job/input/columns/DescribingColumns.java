package stickbreak.job.input.columns;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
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

  private DescribingColumns() {}

  /** {@code source} is the input as it was read. */
  public static List<UnfittedColumn> of(Source source, UsedColumns used, @Nullable Integer truth) {
    Header header = source.header();
    return IntStream.range(0, header.size())
        .filter(
            position ->
                !used.leftOut().getOrDefault(header.name(position), "empty").matches(USELESS))
        .filter(position -> !header.isUnnamed(position))
        .mapToObj(position -> column(source, position, !Objects.equals(truth, position)))
        .flatMap(Optional::stream)
        .limit(MOST)
        .toList();
  }

  private static Optional<UnfittedColumn> column(Source source, int position, boolean naming) {
    String name = source.header().name(position);
    Source.Kind kind = source.kind(position);
    if (DatedSource.holdsInstants(source, position)) {
      return Optional.of(new UnfittedColumn(name, source.cell(position), ColumnKind.DATE, naming));
    }
    if (kind == Source.Kind.NUMBER && !source.zeroPadded(position)) {
      return Identifiers.isNamedAsId(name) || !isReadable(source, position)
          ? Optional.empty()
          : Optional.of(
              new UnfittedColumn(name, source.number(position), ColumnKind.NUMBER, naming));
    }
    boolean text =
        kind == Source.Kind.TEXT
            || kind == Source.Kind.BOOLEAN
            || source.whyNotNumeric(position).equals(Optional.of("date"));
    return text
        ? Optional.of(new UnfittedColumn(name, source.text(position), ColumnKind.TEXT, naming))
        : Optional.empty();
  }

  /** A column that the fit would refuse is not described, and stops nothing. */
  private static boolean isReadable(Source source, int position) {
    try {
      source.countRows(List.of(position));
      return true;
    } catch (BadInputException unreadable) {
      return false;
    }
  }
}
