package stickbreak.spark.internal.engine;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.spark.ml.attribute.Attribute;
import org.apache.spark.ml.attribute.AttributeGroup;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import scala.Option;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.runtime.data.Roles;

/**
 * The inputs of a DataFrame.
 *
 * @param values vectors, or arrays of doubles
 * @param name what a message calls them all
 * @param names the name of each, given how many the first row has
 * @param roles given those names
 * @param weight of each row, as a double
 * @param known each row's label as text; null or blank where it has none
 */
public record InputVectors(
    Column values,
    String name,
    IntFunction<List<String>> names,
    Function<List<String>, Roles> roles,
    @Nullable Column weight,
    @Nullable Column known) {
  /** The param that names their column. */
  public static final String PARAM = "featuresCol";

  /** Inputs whose names are known beforehand. */
  public static InputVectors named(Column values, List<String> names) {
    return new InputVectors(values, "features", count -> names, all -> Roles.NONE, null, null);
  }

  /** The inputs in a top-level column of vectors or of arrays of numbers. */
  public static InputVectors in(StructType schema, String name) {
    StructField field = field(schema, name);
    if (field.dataType() instanceof ArrayType) {
      Column doubles = column(name).cast(DataTypes.createArrayType(DataTypes.DoubleType));
      return new InputVectors(
          doubles, name, count -> numbered(name, count), all -> Roles.NONE, null, null);
    }
    return new InputVectors(
        column(name), name, count -> attributeNames(field, count), all -> Roles.NONE, null, null);
  }

  public InputVectors withRoles(Function<List<String>, Roles> given) {
    return new InputVectors(values, name, names, given, weight, known);
  }

  public InputVectors withWeight(@Nullable Column given) {
    return new InputVectors(values, name, names, roles, given, known);
  }

  public InputVectors withKnown(@Nullable Column given) {
    return new InputVectors(values, name, names, roles, weight, given);
  }

  /** The field of that name, if it can hold inputs. */
  public static StructField field(StructType schema, String name) {
    StructField field = find(schema, name, PARAM);
    DataType type = field.dataType();
    if (holdsVectors(type)) {
      return field;
    }
    throw new BadInputException(
        "Column '%s' holds %s: give vectors or arrays of numbers, as VectorAssembler makes."
            .formatted(name, type.simpleString()));
  }

  public static boolean holdsVectors(DataType type) {
    return type.equals(SQLDataTypes.VectorType())
        || (type instanceof ArrayType array && array.elementType() instanceof NumericType);
  }

  /** The top-level field that a param names. */
  public static StructField find(StructType schema, String name, String param) {
    return Arrays.stream(schema.fields())
        .filter(candidate -> candidate.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "There is no column '%s': set %s to one of %s."
                        .formatted(name, param, Arrays.toString(schema.fieldNames()))));
  }

  /** The top-level column of that name, whatever dots and backticks are in it. */
  public static Column column(String name) {
    return functions.col("`" + name.replace("`", "``") + "`");
  }

  /** The names that VectorAssembler records, which let the job score files with this model. */
  private static List<String> attributeNames(StructField field, int count) {
    Option<Attribute[]> attributes = AttributeGroup.fromStructField(field).attributes();
    if (attributes.isDefined() && attributes.get().length == count) {
      List<String> names =
          Arrays.stream(attributes.get())
              .map(Attribute::name)
              .filter(Option::isDefined)
              .map(Option::get)
              .distinct()
              .toList();
      if (names.size() == count) {
        return names;
      }
    }
    return numbered(field.name(), count);
  }

  /** The names of an array's elements. */
  public static List<String> numbered(String name, int count) {
    return IntStream.range(0, count).mapToObj(index -> name + "[" + index + "]").toList();
  }
}
