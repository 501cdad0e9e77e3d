package stickbreak.job.input.columns;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.util.ArrayData;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructField;
import stickbreak.job.input.Source;
import stickbreak.spark.internal.engine.VectorCells;

/** The facts of some columns, from one pass. They do not depend on how Spark splits the input. */
final class ColumnFacts implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Layout layout;
  private final NumberFacts[] numbers;
  private final Categories[] texts;
  private final VectorFacts[] vectors;
  private long rows;

  /** The positions of the columns that are read as numbers, as text and as vectors. */
  record Layout(List<Integer> numbers, List<Integer> texts, List<Integer> vectors)
      implements Serializable {
    static final int NUMBERS = 0;
    static final int TEXTS = 1;
    static final int FIRST_VECTOR = 2;

    /** An array of the numbers, an array of the texts, and then each vector. */
    Column[] select(Source source) {
      List<Column> columns = new ArrayList<>();
      columns.add(numbers.isEmpty() ? functions.lit(new double[0]) : source.numbers(numbers));
      columns.add(texts.isEmpty() ? functions.lit(new String[0]) : source.texts(texts));
      vectors.forEach(position -> columns.add(source.vector(position)));
      return columns.toArray(Column[]::new);
    }
  }

  private ColumnFacts(Layout layout) {
    this.layout = layout;
    numbers = layout.numbers().stream().map(p -> new NumberFacts()).toArray(NumberFacts[]::new);
    texts = layout.texts().stream().map(p -> new Categories()).toArray(Categories[]::new);
    vectors = layout.vectors().stream().map(p -> new VectorFacts()).toArray(VectorFacts[]::new);
  }

  static ColumnFacts take(Source source, Layout layout) {
    ColumnFacts all = new ColumnFacts(layout);
    if (all.numbers.length + all.texts.length + all.vectors.length == 0) {
      return all;
    }
    Dataset<Row> cells =
        source.rows().select(ArrayUtils.add(layout.select(source), source.summary()));
    DataType[] types =
        Stream.of(cells.schema().fields()).map(StructField::dataType).toArray(DataType[]::new);
    cells
        .queryExecution()
        .toRdd()
        .toJavaRDD()
        .mapPartitions(rows -> ofPartition(rows, layout, types))
        .collect()
        .forEach(all::append);
    return all;
  }

  static ColumnFacts take(HeldTable table, Layout layout) {
    ColumnFacts all = new ColumnFacts(layout);
    for (int row = 0; row < table.rows(); row++) {
      for (int at = 0; at < all.numbers.length; at++) {
        all.numbers[at].add(table.number(layout.numbers().get(at), row), row);
      }
      for (int at = 0; at < all.texts.length; at++) {
        String text = table.text(layout.texts().get(at), row);
        if (text != null) {
          all.texts[at].add(text);
        }
      }
      for (int at = 0; at < all.vectors.length; at++) {
        all.vectors[at].add(table.vector(layout.vectors().get(at), row), row);
      }
    }
    return all;
  }

  private static Iterator<ColumnFacts> ofPartition(
      Iterator<InternalRow> rows, Layout layout, DataType[] types) {
    ColumnFacts part = new ColumnFacts(layout);
    rows.forEachRemaining(row -> part.add(row, types));
    return List.of(part).iterator();
  }

  private void add(InternalRow row, DataType[] types) {
    if (row.getBoolean(types.length - 1)) {
      rows++;
      return;
    }
    ArrayData values = row.getArray(Layout.NUMBERS);
    for (int at = 0; at < numbers.length; at++) {
      numbers[at].add(values.isNullAt(at) ? Double.NaN : values.getDouble(at), rows);
    }
    ArrayData labels = row.getArray(Layout.TEXTS);
    for (int at = 0; at < texts.length; at++) {
      if (!labels.isNullAt(at)) {
        texts[at].add(labels.getUTF8String(at).toString());
      }
    }
    for (int at = 0; at < vectors.length; at++) {
      int field = Layout.FIRST_VECTOR + at;
      vectors[at].add(VectorCells.read(row, field, types[field]), rows);
    }
    rows++;
  }

  private void append(ColumnFacts later) {
    for (int at = 0; at < numbers.length; at++) {
      numbers[at].append(later.numbers[at], rows);
    }
    for (int at = 0; at < texts.length; at++) {
      texts[at].append(later.texts[at]);
    }
    for (int at = 0; at < vectors.length; at++) {
      vectors[at].append(later.vectors[at], rows);
    }
    rows += later.rows;
  }

  NumberFacts number(int position) {
    return numbers[layout.numbers().indexOf(position)];
  }

  Categories text(int position) {
    return texts[layout.texts().indexOf(position)];
  }

  VectorFacts vector(int position) {
    return vectors[layout.vectors().indexOf(position)];
  }
}
