package stickbreak.spark.internal.ml;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.param.Params;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.mixture.bygroup.GroupedModel;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.mixture.outlier.Outliers;
import stickbreak.core.internal.runtime.settings.Settings;
import stickbreak.spark.internal.ml.RowAnswer.Field;

/**
 * A mixture's answers, as a {@link RowScorer} gives them.
 *
 * @param added what the job writes beyond its usual columns
 * @param level the tail probability below which a row is in no cluster
 */
public record Scoring(List<AddedColumn> added, double level) {
  public static final Scoring PLAIN = new Scoring(List.of(), 0);

  private record Output(Field content, OutputColumn column) {}

  /** The estimator's, whose probability is a vector by cluster. */
  private static final List<Output> OF_STAGE =
      List.of(
          output(
              Field.CLUSTER,
              DataTypes.IntegerType,
              "predictionCol",
              "prediction",
              "each row's likeliest cluster"),
          output(
              Field.PROBABILITY_VECTOR,
              SQLDataTypes.VectorType(),
              "probabilityCol",
              "probability",
              "each row's probabilities, as a vector by cluster"),
          output(
              Field.COMPONENT, DataTypes.IntegerType, "componentCol", "", "each row's component"),
          output(
              Field.LOG_DENSITY,
              DataTypes.DoubleType,
              "logDensityCol",
              "",
              "each row's natural log density, in the input's units"),
          output(
              Field.OUTLIER,
              DataTypes.DoubleType,
              "outlierCol",
              "",
              "each row's tail probability, which is near 0 for an outlier"),
          output(
              Field.REASON,
              DataTypes.StringType,
              "reasonCol",
              "",
              "the features that make a row odd"),
          output(Field.NAME, DataTypes.StringType, "nameCol", "", "the name of each row's cluster"),
          output(
              Field.MAP,
              DataTypes.createArrayType(DataTypes.DoubleType),
              "mapCol",
              "",
              "each row's place on the report's map"));

  static final List<OutputColumn> OUTPUTS = OF_STAGE.stream().map(Output::column).toList();

  /** The job's, whose probability is that of the row's cluster. */
  private static final List<Output> USUAL =
      List.of(
          output(Field.CLUSTER, DataTypes.IntegerType),
          output(Field.PROBABILITY, DataTypes.DoubleType),
          output(Field.COMPONENT, DataTypes.IntegerType),
          output(Field.LOG_DENSITY, DataTypes.DoubleType));

  /** From what the user wrote for the added columns. */
  public static Scoring of(List<String> added, Settings settings) {
    return new Scoring(AddedColumn.named(added), settings.get(Outliers.LEVEL));
  }

  private static Output output(
      Field content, DataType type, String param, String fallback, String holds) {
    return new Output(
        content,
        new OutputColumn(content.name().toLowerCase(Locale.ROOT), type, param, fallback, holds));
  }

  private static Output output(Field content, DataType type) {
    return output(content, type, "", "", "");
  }

  private static Stream<Output> outputs(AddedColumn column) {
    return switch (column) {
      case OUTLIER -> Stream.of(output(Field.OUTLIER, DataTypes.DoubleType));
      case REASON -> Stream.of(output(Field.REASON, DataTypes.StringType));
      case PROBABILITIES -> Stream.of(output(Field.PROBABILITIES, OutputColumn.DOUBLES));
      case NAME -> Stream.of(output(Field.NAME, DataTypes.StringType));
      case MAP ->
          Stream.of(
              output(Field.MAP_X, DataTypes.DoubleType), output(Field.MAP_Y, DataTypes.DoubleType));
    };
  }

  private List<Output> outputs() {
    return Stream.concat(USUAL.stream(), added.stream().flatMap(Scoring::outputs)).toList();
  }

  /** The names of the job's columns. */
  public List<String> fields() {
    return outputs().stream().map(output -> output.column.field()).toList();
  }

  /** Refuses a model that cannot give the added columns. */
  public void check(Model model) {
    requireMap(model, added.contains(AddedColumn.MAP), "take map out of --add-columns");
  }

  private static void requireMap(Model model, boolean wanted, String remedy) {
    if (wanted && model.annotations().map() == null) {
      throw new BadInputException(
          "This model has no map, since a stream or an earlier release made it: fit again, or "
              + remedy
              + ".");
    }
  }

  /** The job's answers, for the active session, and vectors or arrays of doubles. */
  public Column assignment(Model model, Column values) {
    return column(SparkSession.active(), model, "features", values, outputs());
  }

  /** What stands for {@link #assignment} while there is no model. */
  public Column noAssignment() {
    return functions
        .lit(null)
        .cast(OutputColumn.struct(outputs().stream().map(Output::column).toList()));
  }

  /** As the other {@code assignment}, by the model of each row's group. */
  public Column assignment(GroupedModel model, GroupColumn group, Column values) {
    return column(SparkSession.active(), model, group, "features", values, outputs());
  }

  /** The answers that a stage's params ask for. */
  public static Column forStage(
      FittedMixture fitted, Dataset<?> data, Params stage, MatchedInputs inputs) {
    List<Output> wanted =
        OF_STAGE.stream()
            .filter(
                output ->
                    output.content == Field.CLUSTER
                        || !StageParams.text(stage, output.column.param()).isEmpty())
            .toList();
    Scoring scoring = of(List.of(), SettingParams.settings(stage));
    GroupedModel grouped = fitted.grouped();
    if (grouped != null) {
      GroupColumn group = GroupColumn.of(stage, data.schema(), grouped.groupColumn()).orElseThrow();
      return scoring.column(
          data.sparkSession(), grouped, group, inputs.name(), inputs.values(), wanted);
    }
    requireMap(
        fitted.single(),
        wanted.stream().anyMatch(output -> output.content == Field.MAP),
        "leave mapCol empty");
    return scoring.column(
        data.sparkSession(), fitted.single(), inputs.name(), inputs.values(), wanted);
  }

  private Column column(
      SparkSession spark,
      GroupedModel model,
      GroupColumn group,
      String name,
      Column values,
      List<Output> outputs) {
    return new GroupScorer(
            spark, model, name, level, outputs.stream().map(Output::content).toList())
        .column(group.labels(), values, outputs.stream().map(Output::column).toList());
  }

  private Column column(
      SparkSession spark, Model model, String name, Column values, List<Output> outputs) {
    RowAnswer answer = new RowAnswer(model, level, outputs.stream().map(Output::content).toList());
    return new RowScorer(spark, model.columns(), name, answer)
        .column(values, outputs.stream().map(Output::column).toList());
  }
}
