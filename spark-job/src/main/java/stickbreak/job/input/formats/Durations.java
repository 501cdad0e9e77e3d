package stickbreak.job.input.formats;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.jspecify.annotations.Nullable;
import stickbreak.core.BadInputException;
import stickbreak.job.input.Header;
import stickbreak.job.input.listing.FileNames;
import stickbreak.job.text.MessageText;
import stickbreak.spark.internal.engine.InputVectors;

/**
 * Brings each column of durations to one unit in all files.
 *
 * @param units by the column's name in lower case
 */
record Durations(Map<String, String> units) {
  /** In Arrow's order. Each is a thousandth of the one before. */
  static final List<String> UNITS = List.of("s", "ms", "us", "ns");

  /** The finest unit of each column, which loses nothing, unless a stream has settled on one. */
  static Durations of(List<Footer> footers, Map<String, String> settled) {
    Map<String, String> units = new LinkedHashMap<>();
    for (Footer footer : footers) {
      footer
          .types()
          .durations()
          .forEach(
              (name, unit) ->
                  units.merge(
                      Header.fold(name),
                      settled.getOrDefault(Header.fold(name), unit),
                      (one, other) -> UNITS.indexOf(one) < UNITS.indexOf(other) ? other : one));
    }
    return new Durations(units);
  }

  /** {@code own} holds the units of the table's files, of which messages name {@code file}. */
  OpenedTable convert(OpenedTable table, Map<String, String> own, Path file) {
    List<Column> cells = new ArrayList<>();
    for (StructField field : table.fields()) {
      String name = field.name();
      Column cell = InputVectors.column(name);
      String from = own.get(name);
      String to = units.get(Header.fold(name));
      if (from == null || to == null || from.equals(to)) {
        cells.add(cell);
      } else {
        String place = "Column %s of %s".formatted(MessageText.quote(name), FileNames.shown(file));
        cells.add(
            (field.dataType() instanceof ArrayType
                    ? functions.transform(cell, (Column each) -> scaled(each, from, to, place))
                    : scaled(cell, from, to, place))
                .as(name));
      }
    }
    return own.isEmpty() ? table : table.withCells(cells);
  }

  List<String> warnings() {
    List<String> columns =
        units.entrySet().stream()
            .map(unit -> unit.getKey() + " (" + unit.getValue() + ")")
            .toList();
    return columns.isEmpty()
        ? List.of()
        : List.of(
            "Read durations as numbers, each in its unit: %s. A model does not convert other units."
                .formatted(MessageText.list(columns)));
  }

  private static Column scaled(Column cells, String from, String to, String place) {
    int steps = UNITS.indexOf(to) - UNITS.indexOf(from);
    if (steps < 0) {
      throw new BadInputException(
          "%s has durations in %s, and the stream began with %s. Write them in %s."
              .formatted(place, from, to, to));
    }
    long factor = (long) Math.pow(1000, steps);
    UDF1<@Nullable Long, @Nullable Long> scale =
        count -> {
          try {
            return count == null ? null : Math.multiplyExact(count, factor);
          } catch (ArithmeticException overflow) {
            throw new BadInputException(
                "%s has %d %s, too long to count in another file's %s. Give it one unit in all."
                    .formatted(place, count, from, to));
          }
        };
    return functions.udf(scale, DataTypes.LongType).apply(cells);
  }
}
