package stickbreak.spark.internal.ml;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.latent.api.LatentKind;
import stickbreak.core.internal.latent.api.MembershipModel;
import stickbreak.core.internal.latent.catalog.NamedModel;
import stickbreak.core.internal.runtime.math.Weights;
import stickbreak.spark.internal.engine.Serialised;
import stickbreak.spark.internal.engine.VectorCells;

/** A latent model's answers, as a {@link RowScorer} gives them. */
public final class Memberships {
  private Memberships() {}

  /** What a row is assigned, and all its memberships. */
  static List<OutputColumn> outputs(LatentKind kind) {
    DataType assigned =
        switch (kind.memberships()) {
          case SHARES -> DataTypes.IntegerType;
          case INDICATORS -> DataTypes.createArrayType(DataTypes.IntegerType, false);
        };
    return List.of(output(kind.assigned(), assigned), output(kind.vector(), OutputColumn.DOUBLES));
  }

  private static OutputColumn output(LatentKind.Output named, DataType type) {
    return new OutputColumn(named.field(), type, named.param(), named.fallback(), named.holds());
  }

  /**
   * {@code values} holds vectors or arrays of doubles, and {@code name} is what messages call it.
   */
  public static Column answer(SparkSession spark, NamedModel model, Column values, String name) {
    MembershipModel numbers = model.numbers();
    LatentKind.MembershipShape shape = model.kind().memberships();
    return new RowScorer(
            spark, model.inputs().columns(), name, row -> struct(shape, numbers.memberships(row)))
        .column(values, outputs(model.kind()));
  }

  private static @Nullable Row struct(LatentKind.MembershipShape shape, double @Nullable [] parts) {
    if (parts == null) {
      return null;
    }
    Object assigned =
        switch (shape) {
          case SHARES -> Weights.largest(parts);
          case INDICATORS ->
              IntStream.range(0, parts.length).filter(part -> parts[part] > 0.5).toArray();
        };
    return RowFactory.create(assigned, parts);
  }

  /** How many rows get no answer. */
  public static long unanswered(Dataset<?> data, NamedModel model, Column values) {
    Broadcast<Serialised<NamedModel>> shared = Serialised.share(data.sparkSession(), model);
    UDF1<@Nullable Object, Boolean> unanswered =
        cell -> {
          Vector vector = VectorCells.read(cell);
          return vector == null
              || !shared.value().open().numbers().canScore(VectorCells.row(vector));
        };
    return data.where(functions.udf(unanswered, DataTypes.BooleanType).apply(values)).count();
  }
}
