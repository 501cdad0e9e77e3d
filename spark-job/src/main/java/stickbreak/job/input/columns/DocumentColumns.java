package stickbreak.job.input.columns;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StringType;
import org.jspecify.annotations.Nullable;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.latent.catalog.Inputs;
import stickbreak.core.internal.runtime.data.Roles;
import stickbreak.core.internal.runtime.math.Vectors;
import stickbreak.job.input.Header;
import stickbreak.job.input.Source;
import stickbreak.job.input.listing.PartitionFolders;
import stickbreak.job.text.MessageText;

/** The columns that hold documents, as text or as counts. */
public final class DocumentColumns {
  private static final int ROWS_TO_JUDGE = 1_000;

  /** Text with fewer letters than this on average is a name or a code, if there are counts too. */
  private static final double PROSE = 40;

  private DocumentColumns() {}

  /** For a fit. {@code text} is the column that the user has named as text. */
  public static UsedColumns choose(
      Source source, @Nullable String text, ColumnRequest request, @Nullable Integer truth) {
    Header header = source.header();
    List<Integer> named = header.requireAll(request.columns(), "--columns");
    if (text != null) {
      if (!named.isEmpty()) {
        throw new BadInputException("Give --text or --columns, not both.");
      }
      return text(source, header.require(text, "--text"), truth);
    }
    if (!named.isEmpty()) {
      return isOneText(source, named)
          ? text(source, named.get(0), truth)
          : ColumnChoice.make(source, request, truth);
    }
    List<Integer> excluded = header.requireAll(request.exclude(), "--exclude");
    Map<Source.Kind, List<Integer>> byKind =
        IntStream.range(0, header.size())
            .boxed()
            .filter(at -> !at.equals(truth) && !excluded.contains(at))
            .filter(at -> !source.whyNotNumeric(at).equals(Optional.of(PartitionFolders.REASON)))
            .collect(Collectors.groupingBy(source::kind));
    List<Integer> vectors = byKind.getOrDefault(Source.Kind.VECTOR, List.of());
    if (vectors.size() > 1) {
      throw new BadInputException(
          "The input has several columns of vectors. Name the word counts with --columns.");
    }
    if (vectors.size() == 1) {
      return ColumnChoice.make(
          source,
          new ColumnRequest(
              List.of(header.name(vectors.get(0))), List.of(), List.of(), List.of(), null, false),
          truth);
    }
    List<Integer> texts = byKind.getOrDefault(Source.Kind.TEXT, List.of());
    if (!texts.isEmpty()) {
      double[] lengths = meanLengths(source, texts);
      int longest = Vectors.order(lengths.length, at -> -lengths[at])[0];
      // A count for each word takes many columns.
      if (lengths[longest] >= PROSE
          || byKind.getOrDefault(Source.Kind.NUMBER, List.of()).size() < 5) {
        return text(source, texts.get(longest), truth);
      }
    }
    return ColumnChoice.make(source, request, truth);
  }

  /** For a saved model. Text will do for one that knows its words. */
  public static UsedColumns find(
      Source source, Inputs inputs, List<String> columns, @Nullable Integer truth) {
    List<Integer> named = source.header().requireAll(columns, "--columns");
    if (inputs.textColumn() != null && named.isEmpty()) {
      return text(source, source.header().require(inputs.textColumn(), "The model"), truth);
    }
    if (isOneText(source, named) && (inputs.textColumn() != null || !inputs.words().isEmpty())) {
      return text(source, named.get(0), truth);
    }
    if (inputs.textColumn() != null) {
      throw new BadInputException("The model reads text. Give --columns one column of text.");
    }
    return ModelColumns.find(
        source, inputs.columns(), Roles.NONE, columns, truth, used -> List.of());
  }

  private static boolean isOneText(Source source, List<Integer> positions) {
    return positions.size() == 1
        && (source.kind(positions.get(0)) == Source.Kind.TEXT
            || holdsLists(source, positions.get(0)));
  }

  private static boolean holdsLists(Source source, int position) {
    DataType type = source.rows().select(source.cell(position)).schema().fields()[0].dataType();
    return type instanceof ArrayType list && list.elementType() instanceof StringType;
  }

  /** The documents as text or as lists of words; null if they are counts. */
  public static @Nullable Column documents(UsedColumns used) {
    int position = used.used().get(0).position();
    return used.text() != null && holdsLists(used.source(), position)
        ? used.source().cell(position)
        : used.text();
  }

  private static double[] meanLengths(Source source, List<Integer> texts) {
    List<Row> first =
        source
            .rows()
            .select(
                texts.stream()
                    .map(
                        at ->
                            functions.coalesce(functions.length(source.text(at)), functions.lit(0)))
                    .toArray(Column[]::new))
            .takeAsList(ROWS_TO_JUDGE);
    return IntStream.range(0, texts.size())
        .mapToDouble(at -> first.stream().mapToInt(row -> row.getInt(at)).average().orElse(0))
        .toArray();
  }

  private static UsedColumns text(Source source, int position, @Nullable Integer truth) {
    Header header = source.header();
    if (!isOneText(source, List.of(position)) && source.kind(position) != Source.Kind.EMPTY) {
      throw new BadInputException(
          "Column %s holds no text. Name a column of text, or give counts with --columns."
              .formatted(MessageText.quote(header.name(position))));
    }
    return new UsedColumns(
        source,
        List.of(new UsedColumn(position, UsedColumn.Reading.TEXT, 1, List.of())),
        Roles.NONE,
        null,
        ModelColumns.leftOut(header, List.of(position), truth, "not the documents"),
        List.of());
  }
}
