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

/**
 * A column that a model can add to a DataFrame.
 *
 * @param field where the struct of the model's answers has it, as {@code type}
 * @param param names the column, with {@code fallback} as its default
 * @param holds words that follow "The output column of"
 */
public record OutputColumn(
    String field, DataType type, String param, String fallback, String holds) {
  static final DataType DOUBLES = DataTypes.createArrayType(DataTypes.DoubleType, false);

  /** The struct of a model's answers. */
  static StructType struct(List<OutputColumn> outputs) {
    return DataTypes.createStructType(
        outputs.stream()
            .map(output -> DataTypes.createStructField(output.field, output.type, true))
            .toList());
  }

  /**
   * The schema with the stage's columns added. {@code length} is that of the output vector, or null
   * before the fit and where it differs by group.
   */
  public static StructType addTo(StructType schema, Params stage, @Nullable Integer length) {
    StructType result = schema;
    for (OutputColumn output : wantedBy(stage)) {
      String name = StageParams.text(stage, output.param);
      // Spark SQL ignores case by default, and could not tell the two apart.
      if (Arrays.stream(result.fieldNames()).anyMatch(name::equalsIgnoreCase)) {
        throw new BadInputException(
            "Column '%s' already exists: drop it, or set %s to another name."
                .formatted(name, output.param));
      }
      result = result.add(name, output.columnType(), true, output.metadata(name, length));
    }
    return result;
  }

  /**
   * The data with the stage's columns added, which are taken from the struct of a model's answers.
   */
  public static Dataset<Row> addTo(
      Dataset<?> data, Params stage, Column answers, @Nullable Integer length) {
    String answer = Identifiable.randomUID("answer");
    List<Column> columns = new ArrayList<>(List.of(functions.col("*")));
    for (OutputColumn output : wantedBy(stage)) {
      String name = StageParams.text(stage, output.param);
      columns.add(output.from(functions.col(answer)).as(name, output.metadata(name, length)));
    }
    return data.withColumn(answer, answers).select(columns.toArray(Column[]::new)).drop(answer);
  }

  /** Spark ML has vectors where the job's files have arrays. */
  private DataType columnType() {
    return type.equals(DOUBLES) ? SQLDataTypes.VectorType() : type;
  }

  private Column from(Column answer) {
    if (!type.equals(DOUBLES)) {
      return answer.getField(field);
    }
    // Spark's array_to_vector fails on null.
    UDF1<@Nullable Object, @Nullable Vector> vector =
        array ->
            array == null
                ? null
                : Objects.requireNonNullElse(VectorCells.read(array), Vectors.zeros(0));
    return functions.udf(vector, columnType()).withName("vector").apply(answer.getField(field));
  }

  private Metadata metadata(String name, @Nullable Integer length) {
    return columnType().equals(SQLDataTypes.VectorType()) && length != null
        ? new AttributeGroup(name, length).toMetadata()
        : Metadata.empty();
  }

  private static List<OutputColumn> wantedBy(Params stage) {
    return ModelKind.of(stage.getClass()).outputs().stream()
        .filter(output -> !StageParams.text(stage, output.param).isEmpty())
        .toList();
  }
}
