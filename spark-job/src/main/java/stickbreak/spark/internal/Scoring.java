package stickbreak.spark.internal;

import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;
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
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import stickbreak.core.Assignment;
import stickbreak.core.internal.model.Model;

/**
 * A model's answers as one struct column. Spark evaluates the model once for each row, however many
 * fields are taken from the struct. The model is broadcast, and freed with the last query that uses
 * it.
 */
public final class Scoring {
  public static final String CLUSTER = "cluster";
  public static final String PROBABILITY = "probability";
  public static final String COMPONENT = "component";
  public static final String LOG_DENSITY = "log_density";

  private Scoring() {}

  /**
   * For the active session and an array of doubles. The probability is that of the row's cluster.
   */
  public static Column assignment(Model model, Column features) {
    return column(new RowScorer(share(SparkSession.active(), model), "features", false), features);
  }

  /** For the column of vectors or arrays of that name. The probability is a vector, by cluster. */
  public static Column byCluster(Model model, Dataset<?> data, String name) {
    // Vectors go in as they are, which spares boxing their values.
    Column features =
        Features.field(data.schema(), name).dataType() instanceof ArrayType
            ? Features.in(data.schema(), name).array()
            : Features.column(name);
    return column(new RowScorer(share(data.sparkSession(), model), name, true), features);
  }

  private static Broadcast<Envelope<Model>> share(SparkSession spark, Model model) {
    return JavaSparkContext.fromSparkContext(spark.sparkContext()).broadcast(new Envelope<>(model));
  }

  private static Column column(RowScorer scorer, Column features) {
    StructType answer =
        new StructType()
            .add(CLUSTER, DataTypes.IntegerType, false)
            .add(
                PROBABILITY,
                scorer.byCluster ? SQLDataTypes.VectorType() : DataTypes.DoubleType,
                false)
            .add(COMPONENT, DataTypes.IntegerType, false)
            .add(LOG_DENSITY, DataTypes.DoubleType, false);
    return functions.udf(scorer, answer).withName("stickbreak").asNonNullable().apply(features);
  }

  private static final class RowScorer implements UDF1<Object, Row> {
    private static final long serialVersionUID = 1L;
    private static final String ROW = "a row";

    private final Broadcast<Envelope<Model>> shared;
    private final String name;
    private final boolean byCluster;

    /** Kept, because reading a broadcast takes a lock. */
    private transient @Nullable Model model;

    RowScorer(Broadcast<Envelope<Model>> shared, String name, boolean byCluster) {
      this.shared = shared;
      this.name = name;
      this.byCluster = byCluster;
    }

    @Override
    public Row call(@Nullable Object features) {
      if (model == null) {
        model = shared.value().open();
      }
      Assignment answer = model.score(values(features, model.columns()));
      Object probability = byCluster ? Vectors.dense(answer.probabilities()) : answer.probability();
      return RowFactory.create(
          answer.cluster(), probability, answer.component(), answer.logDensity());
    }

    private double[] values(@Nullable Object features, List<String> names) {
      if (features == null) {
        throw new Fault.Absent("null").at(ROW, name, names);
      }
      if (features instanceof Vector vector) {
        return vector.toArray();
      }
      scala.collection.Seq<?> array = (scala.collection.Seq<?>) features;
      if (array.length() != names.size()) {
        throw new Fault.Ragged(array.length()).at(ROW, name, names);
      }
      double[] values = new double[names.size()];
      for (int column = 0; column < values.length; column++) {
        if (!(array.apply(column) instanceof Double value)) {
          throw new Fault.NotFinite(column, "null").at(ROW, name, names);
        }
        values[column] = value;
      }
      return values;
    }
  }
}
