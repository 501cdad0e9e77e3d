package stickbreak.spark.internal.ml;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.apache.spark.ml.param.Params;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.BooleanType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import scala.Option;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.mixture.model.ColumnKind;
import stickbreak.core.internal.runtime.data.Roles;
import stickbreak.spark.internal.engine.InputVectors;

/** The inputs, roles, weights and known labels that the estimator's params name. */
public final class StageInputs {
  private static final int NAMES_IN_MESSAGE = 12;

  private StageInputs() {}

  /** Refuses a column that is absent or of the wrong type. It reads no row. */
  public static void check(Params stage, StructType schema) {
    FrameSurvey.check(stage, schema);
    if (GroupColumn.of(stage, schema, "").isPresent()) {
      for (InputParam param :
          List.of(InputParam.KNOWN, InputParam.PREVIOUS, InputParam.DESCRIBED)) {
        if (param.list() ? !param.of(stage).isEmpty() : !columnName(stage, param).isEmpty()) {
          throw new BadInputException(
              param.name() + " does not go with groupCol: clear one of them.");
        }
      }
    }
    weight(stage, schema);
    known(stage, schema);
    unfitted(stage, schema);
  }

  /** It reads the data if {@code inputCols} has text, or a vector beside other columns. */
  public static InputVectors of(Params stage, Dataset<?> data) {
    InputVectors found = FrameSurvey.inputs(stage, data);
    return found
        .withRoles(names -> roles(stage, names, found.roles().apply(names)))
        .withWeight(weight(stage, data.schema()))
        .withKnown(known(stage, data.schema()));
  }

  /**
   * The columns that are to describe the clusters. Refuses one that is absent or of the wrong type.
   */
  public static List<UnfittedColumn> unfitted(Params stage, StructType schema) {
    List<UnfittedColumn> columns = new ArrayList<>();
    for (String name : new LinkedHashSet<>(InputParam.DESCRIBED.of(stage))) {
      DataType type = InputVectors.find(schema, name, InputParam.DESCRIBED.name()).dataType();
      ColumnKind kind =
          type instanceof NumericType
              ? ColumnKind.NUMBER
              : type.equals(DataTypes.TimestampType) ? ColumnKind.DATE : ColumnKind.TEXT;
      if (kind == ColumnKind.TEXT
          && !(type instanceof StringType
              || type instanceof BooleanType
              || type.equals(DataTypes.DateType)
              || type.equals(DataTypes.TimestampNTZType))) {
        throw new BadInputException(
            "Column '%s' holds %s: set describeCols to columns of numbers, dates or text."
                .formatted(name, type.simpleString()));
      }
      columns.add(new UnfittedColumn(name, InputVectors.column(name), kind, true));
    }
    return columns;
  }

  /** Empty if the param is not set. */
  static String columnName(Params stage, InputParam param) {
    Option<Object> given = stage.get(stage.getParam(param.name()));
    return given.isDefined() ? (String) given.get() : "";
  }

  private static @Nullable Column known(Params stage, StructType schema) {
    String name = columnName(stage, InputParam.KNOWN);
    if (name.isEmpty()) {
      return null;
    }
    DataType type = InputVectors.find(schema, name, InputParam.KNOWN.name()).dataType();
    Column labels = InputVectors.column(name);
    if (type instanceof NumericType) {
      return functions.when(
          functions.not(functions.isnan(labels)), labels.cast(DataTypes.StringType));
    }
    if (!(type instanceof StringType || type instanceof BooleanType)) {
      throw new BadInputException(
          "Column '%s' holds %s: set knownCol to a column of text or numbers."
              .formatted(name, type.simpleString()));
    }
    return labels.cast(DataTypes.StringType);
  }

  private static @Nullable Column weight(Params stage, StructType schema) {
    String name = columnName(stage, InputParam.WEIGHT);
    if (name.isEmpty()) {
      return null;
    }
    DataType type = InputVectors.find(schema, name, InputParam.WEIGHT.name()).dataType();
    if (!(type instanceof NumericType)) {
      throw new BadInputException(
          "Column '%s' holds %s: set weightCol to a column of numbers."
              .formatted(name, type.simpleString()));
    }
    return InputVectors.column(name).cast(DataTypes.DoubleType);
  }

  /** Those that the params declare, with those {@code found} from the columns' types. */
  private static Roles roles(Params stage, List<String> names, Roles found) {
    String known = columnName(stage, InputParam.KNOWN);
    if (!known.isEmpty() && names.contains(known)) {
      throw new BadInputException(
          "'%s' is knownCol, so it cannot be a feature: take it out of the input."
              .formatted(known));
    }
    Set<Integer> categorical = places(stage, InputParam.CATEGORICAL, names);
    Set<Integer> counts = places(stage, InputParam.COUNTS, names);
    for (int place : counts) {
      if (categorical.contains(place)) {
        throw new BadInputException(
            "'%s' is in both categoricalFeatures and countFeatures: take it out of one."
                .formatted(names.get(place)));
      }
    }
    Set<Integer> dates = places(stage, InputParam.DATES, names);
    categorical.addAll(found.categorical());
    dates.addAll(found.dates());
    for (int place : counts) {
      if (found.categorical().contains(place) || found.dates().contains(place)) {
        throw new BadInputException(
            "Column '%s' holds no numbers: take it out of countFeatures."
                .formatted(names.get(place)));
      }
    }
    return new Roles(categorical, counts, found.labels(), dates);
  }

  private static Set<Integer> places(Params stage, InputParam param, List<String> names) {
    Set<Integer> places = new TreeSet<>();
    for (String name : param.of(stage)) {
      int place = names.indexOf(name);
      if (place < 0) {
        throw new BadInputException(
            "There is no feature '%s': set %s to names like %s."
                .formatted(
                    name,
                    param.name(),
                    Arrays.toString(names.stream().limit(NAMES_IN_MESSAGE).toArray())));
      }
      places.add(place);
    }
    return places;
  }
}
