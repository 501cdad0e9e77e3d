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
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.latent.api.Learner;
import stickbreak.core.internal.latent.catalog.Learners;
import stickbreak.core.internal.latent.catalog.NamedModel;
import stickbreak.core.internal.runtime.math.Weights;
import stickbreak.spark.internal.engine.Serialised;
import stickbreak.spark.internal.engine.VectorCells;

/** A topic or feature model's answers as one struct column; null for a row with no usable value. */
public final class Memberships {
  /** The largest topic, and all shares. */
  public static final List<String> OF_TOPICS = List.of("topic", "topic_shares");

  /** The features that are likelier held than not, and all probabilities. */
  public static final List<String> OF_FEATURES =
      List.of("latent_features", "feature_probabilities");

  private Memberships() {}

  /** The struct's fields. The second is an array of doubles. */
  public static List<String> fields(Learner learner) {
    return learner.equals(Learners.TOPICS) ? OF_TOPICS : OF_FEATURES;
  }

  /**
   * {@code values} holds vectors or arrays of doubles, and {@code name} is what messages call it.
   */
  public static Column answer(SparkSession spark, NamedModel model, Column values, String name) {
    List<String> fields = fields(model.learner());
    StructType answer =
        new StructType()
            .add(
                fields.get(0),
                model.isTopics()
                    ? DataTypes.IntegerType
                    : DataTypes.createArrayType(DataTypes.IntegerType, false),
                false)
            .add(fields.get(1), DataTypes.createArrayType(DataTypes.DoubleType, false), false);
    RowScorer scorer = new RowScorer(Serialised.share(spark, model), name);
    return functions.udf(scorer, answer).withName("stickbreak").apply(values);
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

  private static final class RowScorer implements UDF1<Object, @Nullable Row> {
    private static final long serialVersionUID = 1L;
    private final Broadcast<Serialised<NamedModel>> shared;
    private final String name;
    private transient @Nullable NamedModel model;

    RowScorer(Broadcast<Serialised<NamedModel>> shared, String name) {
      this.shared = shared;
      this.name = name;
    }

    @Override
    public @Nullable Row call(@Nullable Object values) {
      if (model == null) {
        model = shared.value().open();
      }
      Vector vector = VectorCells.checked(values, name, model.inputs().columns());
      double[] parts = vector == null ? null : model.numbers().memberships(VectorCells.row(vector));
      if (parts == null) {
        return null;
      }

      return RowFactory.create(
          model.isTopics()
              ? Weights.largest(parts)
              : IntStream.range(0, parts.length).filter(part -> parts[part] > 0.5).toArray(),
          parts);
    }
  }
}
