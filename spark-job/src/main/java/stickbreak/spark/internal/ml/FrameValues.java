package stickbreak.spark.internal.ml;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.mixture.describe.DateText;
import stickbreak.core.internal.runtime.data.Roles;
import stickbreak.spark.internal.engine.InputVectors;
import stickbreak.spark.internal.engine.VectorCells;

/** Reads a DataFrame's columns as a model's features, in the way that the job reads a table's. */
final class FrameValues {
  private FrameValues() {}

  /** The type of a top-level column that can give features. */
  static DataType type(StructType schema, String column) {
    DataType type = InputVectors.find(schema, column, InputParam.COLUMNS.name()).dataType();
    if (!CellText.isPlain(type) && !InputVectors.holdsVectors(type)) {
      throw new BadInputException(
          "Column '%s' holds %s: set inputCols to columns of numbers, text, dates or vectors."
              .formatted(column, type.simpleString()));
    }
    return type;
  }

  /** Vectors or arrays of doubles. The spans name the DataFrame's columns, in the model's order. */
  static Column of(StructType schema, List<FeatureLayout.Span> spans, FeatureLayout layout) {
    List<Column> parts = new ArrayList<>();
    List<String> names = new ArrayList<>();
    List<Integer> widths = new ArrayList<>();
    int at = 0;
    while (at < spans.size()) {
      FeatureLayout.Span first = spans.get(at);
      names.add(first.column());
      if (first.vector()) {
        parts.add(InputVectors.in(schema, first.column()).values());
        widths.add(first.width());
        at++;
      } else {
        Column[] run =
            spans.subList(at, spans.size()).stream()
                .takeWhile(span -> !span.vector())
                .map(span -> number(span, type(schema, span.column()), layout))
                .toArray(Column[]::new);
        parts.add(functions.array(run));
        widths.add(run.length);
        at += run.length;
      }
    }
    return parts.size() == 1
        ? parts.get(0)
        : functions
            .udf(new Joiner(names, widths), SQLDataTypes.VectorType())
            .apply(functions.struct(parts.toArray(Column[]::new)));
  }

  private static Column number(FeatureLayout.Span span, DataType type, FeatureLayout layout) {
    Column cells = InputVectors.column(span.column());
    Roles roles = layout.roles();
    List<String> labels = roles.labels().getOrDefault(span.first(), List.of());
    if (InputVectors.holdsVectors(type)) {
      throw mismatch(span, type, layout);
    }
    if (labels.isEmpty() && CellText.isNumber(type)) {
      return cells.cast(DataTypes.DoubleType);
    }
    if (roles.categorical().contains(span.first())) {
      return codes(CellText.labels(cells, type), labels);
    }
    if (roles.dates().contains(span.first())) {
      return seconds(cells, type, span.column());
    }
    // A model does not keep the kind of a column that was empty in its fit.
    if (type instanceof StringType && !layout.used().test(span.first())) {
      return functions.lit(null).cast(DataTypes.DoubleType);
    }
    throw mismatch(span, type, layout);
  }

  private static BadInputException mismatch(
      FeatureLayout.Span span, DataType type, FeatureLayout layout) {
    return new BadInputException(
        "Column '%s' holds %s, which the model's feature '%s' cannot take: give it the type that it had in the fit."
            .formatted(span.column(), type.simpleString(), layout.names().get(span.first())));
  }

  /** A label that the dictionary lacks is missing. With no dictionary, labels are numbers. */
  private static Column codes(Column labels, List<String> dictionary) {
    UDF1<@Nullable String, Double> code =
        label -> {
          if (label == null) {
            return Double.NaN;
          }
          if (dictionary.isEmpty()) {
            return CellText.number(label);
          }
          int index = Collections.binarySearch(dictionary, label);
          return index < 0 ? Double.NaN : (double) index;
        };
    return functions.udf(code, DataTypes.DoubleType).apply(labels);
  }

  private static Column seconds(Column cells, DataType type, String name) {
    if (type.equals(DataTypes.TimestampType)) {
      return cells.cast(DataTypes.DoubleType);
    }
    UDF1<@Nullable String, Double> read =
        text -> {
          if (text == null || text.isBlank()) {
            return Double.NaN;
          }
          double seconds = DateText.seconds(text);
          if (Double.isNaN(seconds)) {
            throw new BadInputException(
                "Column '%s' has '%s', where a date belongs: write it like 2024-12-31, or make it null."
                    .formatted(name, text));
          }
          return seconds;
        };
    return functions.udf(read, DataTypes.DoubleType).apply(cells.cast(DataTypes.StringType));
  }

  /** Joins vectors end to end, and keeps sparse ones sparse. */
  private record Joiner(List<String> names, List<Integer> widths) implements UDF1<Row, Vector> {
    @Override
    public Vector call(Row row) {
      List<Vector> parts = IntStream.range(0, widths.size()).mapToObj(at -> part(row, at)).toList();
      int[] indices = new int[parts.stream().mapToInt(Vector::numActives).sum()];
      double[] values = new double[indices.length];
      int next = 0;
      int offset = 0;
      for (Vector part : parts) {
        double[] stored = VectorCells.stored(part);
        for (int at = 0; at < stored.length; at++) {
          indices[next] = offset + VectorCells.column(part, at);
          values[next++] = stored[at];
        }
        offset += part.size();
      }
      return next == offset ? Vectors.dense(values) : Vectors.sparse(offset, indices, values);
    }

    private Vector part(Row row, int at) {
      Vector part = VectorCells.read(row.get(at));
      if (part != null && part.size() != widths.get(at)) {
        throw new BadInputException(
            "Column '%s' has length %d in a row: every row must have length %d."
                .formatted(names.get(at), part.size(), widths.get(at)));
      }
      return part == null ? VectorCells.absent(widths.get(at)) : part;
    }
  }
}
