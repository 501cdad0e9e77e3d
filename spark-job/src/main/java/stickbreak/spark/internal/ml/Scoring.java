package stickbreak.spark.internal.ml;

import java.util.List;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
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
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.mixture.model.Score;
import stickbreak.spark.internal.engine.InputVectors;
import stickbreak.spark.internal.engine.Serialised;
import stickbreak.spark.internal.engine.VectorCells;

/**
 * A model's answers as one struct column. Spark evaluates the model once for each row, however many
 * fields are taken from the struct. The model is broadcast, and freed with the last query that uses
 * it. A row with no usable value gets null.
 */
public final class Scoring {
  public static final String CLUSTER = "cluster";
  public static final String PROBABILITY = "probability";
  public static final String COMPONENT = "component";
  public static final String LOG_DENSITY = "log_density";

  public static final List<String> FIELDS = List.of(CLUSTER, PROBABILITY, COMPONENT, LOG_DENSITY);

  private Scoring() {}

  /**
   * For the active session, and vectors or arrays of doubles. The probability is that of the row's
   * cluster.
   */
  public static Column assignment(Model model, Column features) {
    return column(
        new RowScorer(Serialised.share(SparkSession.active(), model), "features", false), features);
  }

  /** For the column of vectors or arrays of that name. The probability is a vector, by cluster. */
  public static Column byCluster(Model model, Dataset<?> data, String name) {
    Column features = InputVectors.in(data.schema(), name).values();
    return column(
        new RowScorer(Serialised.share(data.sparkSession(), model), name, true), features);
  }

  private static Column column(RowScorer scorer, Column features) {
    return functions.udf(scorer, answer(scorer.byCluster)).withName("stickbreak").apply(features);
  }

  /** What stands for {@link #assignment} while there is no model. */
  public static Column noAssignment() {
    return functions.lit(null).cast(answer(false));
  }

  private static StructType answer(boolean byCluster) {
    return new StructType()
        .add(CLUSTER, DataTypes.IntegerType, false)
        .add(PROBABILITY, byCluster ? SQLDataTypes.VectorType() : DataTypes.DoubleType, false)
        .add(COMPONENT, DataTypes.IntegerType, false)
        .add(LOG_DENSITY, DataTypes.DoubleType, false);
  }

  private static final class RowScorer implements UDF1<Object, @Nullable Row> {
    private static final long serialVersionUID = 1L;

    private final Broadcast<Serialised<Model>> shared;
    private final String name;
    private final boolean byCluster;

    /** Kept, because reading a broadcast takes a lock. */
    private transient @Nullable Model model;

    RowScorer(Broadcast<Serialised<Model>> shared, String name, boolean byCluster) {
      this.shared = shared;
      this.name = name;
      this.byCluster = byCluster;
    }

    @Override
    public @Nullable Row call(@Nullable Object features) {
      if (model == null) {
        model = shared.value().open();
      }
      Vector vector = VectorCells.checked(features, name, model.columns());
      return vector == null
          ? null
          : model.tryScore(VectorCells.row(vector)).map(this::struct).orElse(null);
    }

    private Row struct(Score answer) {
      Object probability = byCluster ? Vectors.dense(answer.probabilities()) : answer.probability();
      return RowFactory.create(
          answer.cluster(), probability, answer.component(), answer.logDensity());
    }
  }
}
