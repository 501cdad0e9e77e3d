package stickbreak.job.input.columns;

import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.jspecify.annotations.Nullable;
import stickbreak.job.input.Source;
import stickbreak.spark.internal.engine.VectorCells;
import stickbreak.spark.internal.ml.CellText;

/** Joins a row's numbers, categories and vectors into one vector, and keeps sparse ones sparse. */
record Assembler(List<UsedColumn> features, int vectorCount) implements UDF1<Row, Vector> {
  /** A column of vectors or of arrays of doubles. */
  static Column column(Source source, List<UsedColumn> features) {
    ColumnFacts.Layout layout = UsedColumn.layout(features);
    if (layout.numbers().size() == features.size()) {
      return source.numbers(layout.numbers());
    }
    if (features.size() == 1 && layout.vectors().size() == 1) {
      return source.vector(layout.vectors().get(0));
    }
    return functions
        .udf(
            new Assembler(List.copyOf(features), layout.vectors().size()),
            SQLDataTypes.VectorType())
        .apply(functions.struct(layout.select(source)));
  }

  /** The number that stands for a category; NaN if it is missing or not in the dictionary. */
  static double code(@Nullable String text, List<String> labels) {
    if (text == null) {
      return Double.NaN;
    }
    String label = CellText.label(text);
    if (labels.isEmpty()) {
      return CellText.number(label);
    }
    int index = Collections.binarySearch(labels, label);
    return index < 0 ? Double.NaN : index;
  }

  @Override
  public Vector call(Row row) {
    return of(
        row.getList(ColumnFacts.Layout.NUMBERS),
        row.getList(ColumnFacts.Layout.TEXTS),
        at -> row.get(ColumnFacts.Layout.FIRST_VECTOR + at));
  }

  /** From a row's cells, each kind in the order of the features' layout. */
  Vector of(List<Double> numbers, List<String> texts, IntFunction<@Nullable Object> vectorCells) {
    Vector[] vectors = new Vector[vectorCount];
    int stored = numbers.size() + texts.size();
    int vector = 0;
    for (UsedColumn feature : features) {
      if (feature.reading() == UsedColumn.Reading.VECTOR) {
        Vector read = VectorCells.read(vectorCells.apply(vector));
        vectors[vector] = read == null ? VectorCells.absent(feature.width()) : read;
        stored += vectors[vector++].numActives();
      }
    }
    return join(numbers.iterator(), texts.iterator(), Arrays.asList(vectors).iterator(), stored);
  }

  private Vector join(
      Iterator<Double> numbers, Iterator<String> texts, Iterator<Vector> vectors, int stored) {
    int[] indices = new int[stored];
    double[] values = new double[stored];
    int next = 0;
    int offset = 0;
    for (UsedColumn feature : features) {
      if (feature.reading() == UsedColumn.Reading.VECTOR) {
        Vector vector = vectors.next();
        double[] entries = VectorCells.stored(vector);
        for (int at = 0; at < entries.length; at++) {
          indices[next] = offset + VectorCells.column(vector, at);
          values[next++] = entries[at];
        }
      } else {
        indices[next] = offset;
        values[next++] =
            feature.reading() == UsedColumn.Reading.CATEGORY
                ? code(texts.next(), feature.labels())
                : Objects.requireNonNullElse(numbers.next(), Double.NaN);
      }
      offset += feature.width();
    }
    return stored == offset ? Vectors.dense(values) : Vectors.sparse(offset, indices, values);
  }
}
