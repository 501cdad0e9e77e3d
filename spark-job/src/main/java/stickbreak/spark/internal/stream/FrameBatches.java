package stickbreak.spark.internal.stream;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import stickbreak.spark.internal.engine.InputVectors;
import stickbreak.spark.internal.engine.OldDates;
import stickbreak.spark.internal.ml.Scoring;

/** Opens the batches of a streaming DataFrame, whose assignments are written as Parquet. */
public record FrameBatches(InputVectors vectors, Scoring scoring) implements StreamSink.Reader {
  @Override
  public void read(Dataset<Row> batch, StreamSink.Use use) throws IOException {
    // This session is the query's private copy of the user's.
    OldDates.allowIn(batch.sparkSession());
    // Every use must see the same rows, even if the query draws random numbers.
    batch.persist();
    try {
      StreamPart part =
          new StreamPart(
              null,
              batch,
              vectors.values(),
              functions.lit(null).cast(DataTypes.StringType),
              functions.struct(functions.col("*")),
              this::append);
      use.accept(new StreamBatch(List.of(part), vectors.names(), 0, Map.of()));
    } finally {
      batch.unpersist();
    }
  }

  private void append(Dataset<Row> rows, Column answer, String folder) {
    List<String> names = List.of(rows.columns());
    List<Column> columns = new ArrayList<>();
    for (String name : names) {
      String written = name;
      while (has(StreamSink.reserved(scoring), written)
          || (!written.equals(name) && has(names, written))) {
        written = "input_" + written;
      }
      columns.add(InputVectors.column(name).as(written));
    }
    String struct = Identifiable.randomUID("answer");
    scoring.fields().forEach(field -> columns.add(functions.col(struct).getField(field).as(field)));
    rows.withColumn(struct, answer)
        .select(columns.toArray(Column[]::new))
        .write()
        .mode("append")
        .option(StreamSink.MARK_SUCCESS, false)
        .parquet(folder);
  }

  private static boolean has(List<String> names, String name) {
    return names.stream().anyMatch(name::equalsIgnoreCase);
  }
}
