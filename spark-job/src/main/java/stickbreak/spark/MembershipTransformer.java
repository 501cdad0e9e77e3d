package stickbreak.spark;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.ml.linalg.Matrices;
import org.apache.spark.ml.linalg.Matrix;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.latent.catalog.NamedModel;
import stickbreak.spark.internal.ml.MembershipStages;
import stickbreak.spark.internal.ml.OutputColumn;

/** What the models of topics and of features share. */
abstract class MembershipTransformer<M extends MembershipTransformer<M>>
    extends FittedStage<M, NamedModel, MembershipSummary> {
  private static final long serialVersionUID = 1L;

  MembershipTransformer(String uid, @Nullable NamedModel fitted) {
    super(uid, fitted);
  }

  @Override
  public MLWriter write() {
    return new ModelWriter(this, fitted()::write);
  }

  /**
   * Adds the output columns, which are null for a row with no usable value. An infinite value or a
   * row of another length fails the query that reads it.
   */
  @Override
  public Dataset<Row> transform(Dataset<?> data) {
    if (ConnectRequests.isRequest(data)) {
      return ConnectRequests.answer(this, data);
    }
    transformSchema(data.schema());
    List.of(inputWarnings(data)).forEach(log()::warn);
    return MembershipStages.transform(this, fitted(), data);
  }

  /** What {@link #transform} would log of columns that it matches by position. It reads no row. */
  public String[] inputWarnings(Dataset<?> data) {
    return MembershipStages.matched(this, fitted(), data.schema()).stream()
        .flatMap(inputs -> inputs.warnings().stream())
        .toArray(String[]::new);
  }

  @Override
  public StructType transformSchema(StructType schema) {
    MembershipStages.checkInput(this, fitted(), schema);
    return OutputColumn.addTo(schema, this, getK());
  }

  /** The number of topics or of latent features. They count from 0, by falling share. */
  public int getK() {
    return fitted().numbers().parts();
  }

  /** Each topic's share of all words, or the share of the rows that hold each latent feature. */
  public double[] shares() {
    return IntStream.range(0, getK()).mapToDouble(fitted().numbers()::share).toArray();
  }

  /** A row for each of the input's columns, and a column for each part. */
  final Matrix profiles() {
    return Matrices.dense(
        fitted().inputs().columns().size(),
        getK(),
        IntStream.range(0, getK())
            .mapToObj(fitted().numbers()::profile)
            .flatMapToDouble(Arrays::stream)
            .toArray());
  }

  public MembershipSummary summary() {
    return requireSummary();
  }

  @Override
  public String toString() {
    return getClass().getSimpleName() + ": uid=" + uid() + (content == null ? "" : ", k=" + getK());
  }
}
