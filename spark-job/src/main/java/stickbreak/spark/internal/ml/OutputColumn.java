package stickbreak.spark.internal.ml;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.spark.ml.attribute.AttributeGroup;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.param.Params;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import stickbreak.core.BadInputException;
import stickbreak.spark.internal.engine.VectorCells;

/** The columns that a model can add to a DataFrame. */
public enum OutputColumn {
  PREDICTION(
      "predictionCol",
      "prediction",
      Scoring.CLUSTER,
      DataTypes.IntegerType,
      "The output column of each row's likeliest cluster."),
  PROBABILITY(
      "probabilityCol",
      "probability",
      Scoring.PROBABILITY,
      SQLDataTypes.VectorType(),
      "The output column of each row's probabilities, as a vector by cluster."),
  COMPONENT(
      "componentCol",
      "",
      Scoring.COMPONENT,
      DataTypes.IntegerType,
      "The output column of each row's component."),
  LOG_DENSITY(
      "logDensityCol",
      "",
      Scoring.LOG_DENSITY,
      DataTypes.DoubleType,
      "The output column of each row's natural log density, in the input's units."),
  TOPIC(
      "predictionCol",
      "prediction",
      Memberships.OF_TOPICS.get(0),
      DataTypes.IntegerType,
      "The output column of each document's largest topic."),
  TOPIC_DISTRIBUTION(
      "topicDistributionCol",
      "topicDistribution",
      Memberships.OF_TOPICS.get(1),
      SQLDataTypes.VectorType(),
      "The output column of each document's shares, as a vector by topic."),
  HELD(
      "predictionCol",
      "prediction",
      Memberships.OF_FEATURES.get(0),
      DataTypes.createArrayType(DataTypes.IntegerType, false),
      "The output column of the ids of the latent features that each row likely holds."),
  HELD_PROBABILITY(
      "probabilityCol",
      "probability",
      Memberships.OF_FEATURES.get(1),
      SQLDataTypes.VectorType(),
      "The output column of each row's probabilities, as a vector by latent feature.");

  final String param;
  final String fallback;
  final String doc;
  private final String answerField;

  @SuppressWarnings("ImmutableEnumChecker") // Spark's types never change, but are not marked so.
  private final DataType type;

  OutputColumn(String param, String fallback, String answerField, DataType type, String doc) {
    this.param = param;
    this.fallback = fallback;
    this.answerField = answerField;
    this.type = type;
    this.doc = doc;
  }

  /**
   * The schema with the stage's columns added. {@code length} is that of the output vector, or null
   * before the fit.
   */
  public static StructType addTo(
      StructType schema, Params stage, StageKind kind, @Nullable Integer length) {
    StructType result = schema;
    for (OutputColumn output : wantedBy(stage, kind)) {
      String name = StageParams.text(stage, output.param);
      // Spark SQL ignores case by default, and could not tell the two apart.
      if (Arrays.stream(result.fieldNames()).anyMatch(name::equalsIgnoreCase)) {
        throw new BadInputException(
            "Column '%s' already exists: drop it, or set %s to another name."
                .formatted(name, output.param));
      }
      result = result.add(name, output.type, true, output.metadata(name, length));
    }
    return result;
  }

  /**
   * The data with the stage's columns added, which are taken from the struct of a model's answers.
   */
  public static Dataset<Row> addTo(
      Dataset<?> data, Params stage, StageKind kind, Column answers, int length) {
    String answer = Identifiable.randomUID("answer");
    List<Column> columns = new ArrayList<>(List.of(functions.col("*")));
    for (OutputColumn output : wantedBy(stage, kind)) {
      String name = StageParams.text(stage, output.param);
      columns.add(output.from(functions.col(answer)).as(name, output.metadata(name, length)));
    }
    return data.withColumn(answer, answers).select(columns.toArray(Column[]::new)).drop(answer);
  }

  private Column from(Column answer) {
    Column field = answer.getField(answerField);
    if (this != TOPIC_DISTRIBUTION && this != HELD_PROBABILITY) {
      return field;
    }
    // Spark's array_to_vector fails on null.
    UDF1<@Nullable Object, @Nullable Vector> vector =
        array ->
            array == null
                ? null
                : Objects.requireNonNullElse(VectorCells.read(array), Vectors.zeros(0));
    return functions.udf(vector, type).withName("vector").apply(field);
  }

  private Metadata metadata(String name, @Nullable Integer length) {
    return type.equals(SQLDataTypes.VectorType()) && length != null
        ? new AttributeGroup(name, length).toMetadata()
        : Metadata.empty();
  }

  private static List<OutputColumn> wantedBy(Params stage, StageKind kind) {
    return kind.outputs().stream()
        .filter(output -> !StageParams.text(stage, output.param).isEmpty())
        .toList();
  }
}
