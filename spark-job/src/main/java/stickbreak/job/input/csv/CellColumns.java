package stickbreak.job.input.csv;

import java.util.List;
import java.util.function.IntFunction;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;
import scala.collection.Seq;
import stickbreak.job.input.Header;
import stickbreak.job.text.MessageText;

/**
 * Cells as Spark columns. Many cells take one function, since an expression for each of thousands
 * would keep Spark compiling for minutes.
 */
final class CellColumns {
  private CellColumns() {}

  static Column cell(int position) {
    return functions.col(CsvFiles.CELLS).getItem(position);
  }

  static Column number(int position, Cells meaning, Notation notation) {
    UDF1<String, @Nullable Double> read = cell -> meaning.number(cell, notation);
    return functions.udf(read, DataTypes.DoubleType).apply(values().getItem(position));
  }

  static Column text(int position, Cells meaning) {
    UDF1<String, @Nullable String> read = meaning::text;
    return functions.udf(read, DataTypes.StringType).apply(labels().getItem(position));
  }

  static Column numbers(List<Integer> positions, Cells meaning, Notations notations) {
    int[] places = positions.stream().mapToInt(Integer::intValue).toArray();
    Notation[] written = positions.stream().map(notations::of).toArray(Notation[]::new);
    UDF1<Seq<String>, @Nullable Double[]> read =
        cells -> {
          @Nullable Double[] numbers = new Double[places.length];
          for (int at = 0; at < places.length; at++) {
            numbers[at] = meaning.number(cells.apply(places[at]), written[at]);
          }
          return numbers;
        };
    return functions.udf(read, DataTypes.createArrayType(DataTypes.DoubleType)).apply(values());
  }

  static Column texts(List<Integer> positions, Cells meaning) {
    int[] places = positions.stream().mapToInt(Integer::intValue).toArray();
    UDF1<Seq<String>, @Nullable String[]> read =
        cells -> {
          @Nullable String[] texts = new String[places.length];
          for (int at = 0; at < places.length; at++) {
            texts[at] = meaning.text(cells.apply(places[at]));
          }
          return texts;
        };
    return functions.udf(read, DataTypes.createArrayType(DataTypes.StringType)).apply(labels());
  }

  static Column badCell(
      List<Integer> positions,
      Header header,
      Cells meaning,
      Notations notations,
      IntFunction<String> unit) {
    String[] units = positions.stream().map(unit::apply).toArray(String[]::new);
    int[] places = positions.stream().mapToInt(Integer::intValue).toArray();
    String[] names = positions.stream().map(header::name).toArray(String[]::new);
    Notation[] written = positions.stream().map(notations::of).toArray(Notation[]::new);
    UDF1<Seq<String>, @Nullable String> find =
        cells -> {
          for (int at = 0; at < places.length; at++) {
            String cell = cells.apply(places[at]);
            ParsedCell parsed = meaning.parse(cell);
            if (parsed.strays(units[at]) && written[at] != Notation.BOOLEAN) {
              return "Column %s has %s, where a number %s belongs."
                  .formatted(
                      MessageText.quote(names[at]),
                      MessageText.quote(cell),
                      units[at].isEmpty() ? "with no unit" : "in " + units[at]);
            }
            if (parsed.kind() != CellKind.MISSING && !written[at].accepts(parsed.kind())) {
              return "Column %s has %s, where a finite number belongs."
                  .formatted(MessageText.quote(names[at]), MessageText.quote(cell));
            }
          }
          return null;
        };
    return functions.udf(find, DataTypes.StringType).apply(values());
  }

  /** The cells that numbers are read from. */
  private static Column values() {
    return functions.coalesce(functions.col(CsvFiles.VALUES), functions.col(CsvFiles.CELLS));
  }

  /** The cells that text is read from. */
  private static Column labels() {
    return functions
        .when(functions.col(CsvFiles.SUMMARY), values())
        .otherwise(functions.col(CsvFiles.CELLS));
  }
}
