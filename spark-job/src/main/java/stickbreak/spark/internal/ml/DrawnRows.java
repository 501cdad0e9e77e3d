package stickbreak.spark.internal.ml;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.runtime.math.Keys;
import stickbreak.spark.internal.engine.InputVectors;

/** Rows from a model's posterior predictive, as a DataFrame that the model can read. */
public final class DrawnRows {
  /** The driver holds them all. */
  private static final long MOST_VALUES = 10_000_000;

  private DrawnRows() {}

  public static Dataset<Row> of(SparkSession spark, Model model, int rows, long seed) {
    long most = MOST_VALUES / model.columns().size();
    if (rows < 1 || rows > most) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "draw gives from 1 to %,d rows of this model, not %,d: for more, draw again with another seed.",
              most,
              rows));
    }
    FeatureLayout layout = FeatureLayout.of(model);
    Map<Integer, List<String>> labels = layout.roles().labels();
    List<FeatureLayout.Span> spans = layout.spans(name -> false);
    StructType schema = new StructType();
    List<Column> columns = new ArrayList<>();
    for (FeatureLayout.Span span : spans) {
      DataType scalar =
          labels.containsKey(span.first()) ? DataTypes.StringType : DataTypes.DoubleType;
      schema = schema.add(span.column(), span.vector() ? SQLDataTypes.VectorType() : scalar);
      Column cells = InputVectors.column(span.column());
      boolean date = !span.vector() && model.isDate(span.first());
      columns.add((date ? cells.cast(DataTypes.TimestampType) : cells).as(span.column()));
    }
    List<double[]> drawn = model.draw(rows, seed);
    // A component's rows come together, and the first few should be a fair sample too.
    int[] order =
        stickbreak.core.internal.runtime.math.Vectors.order(
            drawn.size(), row -> Keys.uniform(~seed, row));
    List<Row> shuffled =
        Arrays.stream(order)
            .mapToObj(drawn::get)
            .map(
                row ->
                    RowFactory.create(
                        spans.stream().map(span -> cell(row, span, labels)).toArray()))
            .toList();
    return spark.createDataFrame(shuffled, schema).select(columns.toArray(Column[]::new));
  }

  private static Object cell(
      double[] row, FeatureLayout.Span span, Map<Integer, List<String>> labels) {
    if (span.vector()) {
      return Vectors.dense(Arrays.copyOfRange(row, span.first(), span.first() + span.width()))
          .compressed();
    }
    List<String> own = labels.get(span.first());
    if (own == null) {
      return row[span.first()];
    }
    return own.get((int) row[span.first()]);
  }
}
