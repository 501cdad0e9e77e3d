package stickbreak.spark.internal.ml;

import java.util.List;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.mixture.model.Score;
import stickbreak.spark.internal.engine.InputVectors;

/** A mixture's answers, as a {@link RowScorer} gives them. */
public final class Scoring {
  /** The estimator's, whose probability is a vector by cluster. */
  static final List<OutputColumn> OUTPUTS = outputs(SQLDataTypes.VectorType());

  /** The job's, whose probability is that of the row's cluster. */
  private static final List<OutputColumn> ASSIGNED = outputs(DataTypes.DoubleType);

  public static final List<String> FIELDS = ASSIGNED.stream().map(OutputColumn::field).toList();

  private Scoring() {}

  private static List<OutputColumn> outputs(DataType probability) {
    return List.of(
        new OutputColumn(
            "cluster",
            DataTypes.IntegerType,
            "predictionCol",
            "prediction",
            "each row's likeliest cluster"),
        new OutputColumn(
            "probability",
            probability,
            "probabilityCol",
            "probability",
            "each row's probabilities, as a vector by cluster"),
        new OutputColumn(
            "component", DataTypes.IntegerType, "componentCol", "", "each row's component"),
        new OutputColumn(
            "log_density",
            DataTypes.DoubleType,
            "logDensityCol",
            "",
            "each row's natural log density, in the input's units"));
  }

  /** The job's answers, for the active session, and vectors or arrays of doubles. */
  public static Column assignment(Model model, Column values) {
    return scorer(SparkSession.active(), model, "features", false).column(values, ASSIGNED);
  }

  /** The estimator's answers, for the column of vectors or arrays of that name. */
  public static Column byCluster(Model model, Dataset<?> data, String name) {
    Column values = InputVectors.in(data.schema(), name).values();
    return scorer(data.sparkSession(), model, name, true).column(values, OUTPUTS);
  }

  /** What stands for {@link #assignment} while there is no model. */
  public static Column noAssignment() {
    return functions.lit(null).cast(OutputColumn.struct(ASSIGNED));
  }

  private static RowScorer scorer(SparkSession spark, Model model, String name, boolean byCluster) {
    RowScorer.Answer answer =
        row -> model.tryScore(row).map(score -> struct(score, byCluster)).orElse(null);
    return new RowScorer(spark, model.columns(), name, answer);
  }

  private static Row struct(Score score, boolean byCluster) {
    Object probability = byCluster ? Vectors.dense(score.probabilities()) : score.probability();
    return RowFactory.create(score.cluster(), probability, score.component(), score.logDensity());
  }
}
