package stickbreak.job.input.columns;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;
import stickbreak.core.BadInputException;
import stickbreak.job.input.Source;
import stickbreak.job.text.MessageText;
import stickbreak.spark.internal.engine.Lengths;

/**
 * The columns of one file that stand for a stream's features. Bad cells are named, not refused.
 *
 * @param values of no meaning in a row with a flaw
 * @param flaw why a row cannot be read; null if it can
 * @param typed by position, each feature column as numbers
 */
public record StreamColumns(Column values, Column flaw, Map<Integer, Column> typed) {
  /**
   * Refuses a file that lacks a column, or has it in another type. Dates go by their places among
   * the names.
   */
  public static StreamColumns find(Source input, List<String> names, Collection<Integer> dates) {
    Set<Integer> dated =
        dates.stream()
            .map(place -> input.header().require(names.get(place), "The model"))
            .collect(Collectors.toSet());
    Source source = DatedSource.of(input, dated);
    List<UsedColumn> used = new ArrayList<>();
    List<Column> lengths = new ArrayList<>();
    Map<Integer, Column> typed = new HashMap<>();
    int place = 0;
    for (int position : ModelColumns.byName(source.header(), names)) {
      String name = source.header().name(position);
      boolean vector = source.header().find(names.get(place)).isEmpty();
      int width = vector ? ModelColumns.elements(names, place) : 1;
      Source.Kind kind = source.kind(position);
      if (vector
          ? source.delimited() || (kind != Source.Kind.VECTOR && kind != Source.Kind.EMPTY)
          : kind == Source.Kind.VECTOR || kind == Source.Kind.OTHER) {
        throw new BadInputException(
            "Column %s does not hold %s. Give it the type that the stream began with."
                .formatted(MessageText.quote(name), vector ? "arrays of numbers" : "numbers"));
      }
      used.add(
          new UsedColumn(
              position,
              vector ? UsedColumn.Reading.VECTOR : UsedColumn.Reading.NUMBER,
              width,
              List.of()));
      if (!dated.contains(position)) {
        typed.put(position, vector ? source.vector(position) : source.number(position));
      }
      if (vector) {
        lengths.add(wrongLength(name, width, source.vector(position)));
      }
      place += width;
    }
    ColumnFacts.Layout layout = UsedColumn.layout(used);
    Column flaw =
        functions.coalesce(
            Stream.concat(
                    Stream.of(
                        source.malformed(),
                        functions.when(source.summary(), "The row holds totals or a note."),
                        source.badCell(layout.numbers(), layout.vectors())),
                    lengths.stream())
                .toArray(Column[]::new));
    Column values = Assembler.column(source, used);
    return new StreamColumns(
        lengths.isEmpty() ? values : functions.when(flaw.isNull(), values), flaw, typed);
  }

  private static Column wrongLength(String name, int width, Column vectors) {
    UDF1<@Nullable Object, @Nullable String> check =
        cell -> {
          int length = Lengths.of(cell);
          return length == 0 || length == width
              ? null
              : "Column %s has length %d, not %d."
                  .formatted(MessageText.quote(name), length, width);
        };
    return functions.udf(check, DataTypes.StringType).apply(vectors);
  }
}
