package stickbreak.spark.internal;

import java.util.Arrays;
import java.util.List;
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
import scala.Option;
import stickbreak.core.BadInputException;

/**
 * The features of a DataFrame.
 *
 * @param array of doubles
 * @param name what a message calls them all
 * @param names the name of each, given how many the first row has
 */
public record Features(Column array, String name, IntFunction<List<String>> names) {
  /** Features whose names are known beforehand. */
  static Features named(Column array, List<String> names) {
    return new Features(array, "features", count -> names);
  }

  /** The features in a top-level column of vectors or of arrays of numbers. */
  public static Features in(StructType schema, String name) {
    StructField field = field(schema, name);
    Column column = column(name);
    if (field.dataType() instanceof ArrayType) {
      Column doubles = column.cast(DataTypes.createArrayType(DataTypes.DoubleType));
      return new Features(doubles, name, count -> numbered(name, count));
    }
    Column doubles =
        functions.when(
            column.isNotNull(), org.apache.spark.ml.functions.vector_to_array(column, "float64"));
    return new Features(doubles, name, count -> attributeNames(field, count));
  }

  /** The field of that name, if it can hold features. */
  public static StructField field(StructType schema, String name) {
    StructField field =
        Arrays.stream(schema.fields())
            .filter(candidate -> candidate.name().equals(name))
            .findFirst()
            .orElseThrow(
                () ->
                    new BadInputException(
                        "There is no column '%s': set featuresCol to one of %s."
                            .formatted(name, Arrays.toString(schema.fieldNames()))));
    DataType type = field.dataType();
    if (type.equals(SQLDataTypes.VectorType())
        || (type instanceof ArrayType array && array.elementType() instanceof NumericType)) {
      return field;
    }
    throw new BadInputException(
        "Column '%s' holds %s: give vectors or arrays of numbers, as VectorAssembler makes."
            .formatted(name, type.simpleString()));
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

  private static List<String> numbered(String name, int count) {
    return IntStream.range(0, count).mapToObj(index -> name + "[" + index + "]").toList();
  }
}
