package stickbreak.spark.internal.ml;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.spark.ml.param.Params;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.mixture.describe.DateText;
import stickbreak.core.internal.runtime.data.Limits;
import stickbreak.core.internal.runtime.data.Roles;
import stickbreak.spark.internal.engine.Bytes;
import stickbreak.spark.internal.engine.InputVectors;
import stickbreak.spark.internal.engine.Jobs;
import stickbreak.spark.internal.engine.Lengths;

/** Finds what {@code inputCols} hold, for a fit: categories, dates and the lengths of vectors. */
final class FrameSurvey {
  private FrameSurvey() {}

  /** Refuses input columns that are absent, named twice or of no use. It reads no row. */
  static void check(Params stage, StructType schema) {
    List<String> columns = InputParam.COLUMNS.of(stage);
    String vector = StageParams.text(stage, InputVectors.PARAM);
    if (columns.isEmpty()) {
      InputVectors.field(schema, vector);
    } else if (!vector.equals(StageParams.FEATURES)) {
      throw new BadInputException("Set inputCols or featuresCol, not both.");
    }
    Set<String> seen = new HashSet<>();
    for (String column : columns) {
      FrameValues.type(schema, column);
      if (!seen.add(column)) {
        throw new BadInputException("inputCols has '%s' twice: name it once.".formatted(column));
      }
    }
  }

  /** As {@link #check}, for a model that has no categories and no dates. */
  static void checkNumbers(Params stage, StructType schema) {
    check(stage, schema);
    for (String column : InputParam.COLUMNS.of(stage)) {
      DataType type = FrameValues.type(schema, column);
      if (!CellText.isNumber(type) && !InputVectors.holdsVectors(type)) {
        throw new BadInputException(
            "Column '%s' holds %s: set inputCols to columns of numbers or vectors."
                .formatted(column, type.simpleString()));
      }
    }
  }

  /** Among several columns, it reads the data once for all text, and once for each vector. */
  static InputVectors inputs(Params stage, Dataset<?> data) {
    StructType schema = data.schema();
    List<String> columns = InputParam.COLUMNS.of(stage);
    if (columns.isEmpty()) {
      return InputVectors.in(schema, StageParams.text(stage, InputVectors.PARAM));
    }
    if (columns.size() == 1
        && InputVectors.holdsVectors(FrameValues.type(schema, columns.get(0)))) {
      return InputVectors.in(schema, columns.get(0));
    }
    List<String> declared = InputParam.CATEGORICAL.of(stage);
    Map<String, Set<String>> texts =
        labels(
            data,
            columns.stream()
                .filter(
                    column -> isText(FrameValues.type(schema, column), declared.contains(column)))
                .toList());
    List<String> names = new ArrayList<>();
    List<FeatureLayout.Span> spans = new ArrayList<>();
    Roles roles = new Roles(new TreeSet<>(), Set.of(), new TreeMap<>(), new TreeSet<>());
    for (String column : columns) {
      DataType type = FrameValues.type(schema, column);
      int place = names.size();
      boolean vector = InputVectors.holdsVectors(type);
      names.addAll(vector ? InputVectors.numbered(column, width(data, column)) : List.of(column));
      spans.add(new FeatureLayout.Span(column, place, names.size() - place, vector));
      Set<String> labels = texts.get(column);
      if (labels == null) {
        if (CellText.isDate(type)) {
          roles.dates().add(place);
        }
      } else if (!declared.contains(column)
          && (InputParam.DATES.of(stage).contains(column) || areDates(labels))) {
        roles.dates().add(place);
      } else {
        roles.categorical().add(place);
        dictionary(column, labels).ifPresent(sorted -> roles.labels().put(place, sorted));
      }
    }
    return InputVectors.named(FrameValues.of(schema, spans, FeatureLayout.of(names, roles)), names)
        .withRoles(all -> roles);
  }

  private static boolean isText(DataType type, boolean categorical) {
    return type instanceof StringType
        || (categorical && CellText.isPlain(type) && !(type instanceof NumericType));
  }

  private static boolean areDates(Set<String> labels) {
    return !labels.isEmpty()
        && labels.stream().noneMatch(label -> Double.isNaN(DateText.seconds(label)));
  }

  /** Nothing if all labels are numbers, which then stand for themselves. */
  private static Optional<List<String>> dictionary(String column, Set<String> labels) {
    if (labels.size() > Limits.CATEGORIES) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "Column '%s' has more than %,d categories: take it out of inputCols, or join its rare values into one.",
              column,
              Limits.CATEGORIES));
    }
    return labels.stream().anyMatch(label -> Double.isNaN(CellText.number(label)))
        ? Optional.of(labels.stream().sorted().toList())
        : Optional.empty();
  }

  private static int width(Dataset<?> data, String column) {
    int width = Lengths.commonest(data.toDF(), InputVectors.in(data.schema(), column).values());
    if (width == 0) {
      throw new BadInputException(
          "Column '%s' is null or empty in every row: take it out of inputCols.".formatted(column));
    }
    return width;
  }

  /** Each column's labels, up to a few more than a column may have. */
  private static Map<String, Set<String>> labels(Dataset<?> data, List<String> columns) {
    Map<String, Set<String>> all = new HashMap<>();
    if (columns.isEmpty()) {
      return all;
    }
    Column[] cells =
        columns.stream()
            .map(
                column ->
                    CellText.labels(
                        InputVectors.column(column), FrameValues.type(data.schema(), column)))
            .toArray(Column[]::new);
    int count = columns.size();
    List<List<Set<String>>> parts =
        Jobs.collect(
            data.select(functions.array(cells)).javaRDD(), rows -> Bytes.of(distinct(rows, count)));
    for (int at = 0; at < count; at++) {
      Set<String> labels = new HashSet<>();
      for (List<Set<String>> part : parts) {
        if (labels.size() <= Limits.CATEGORIES) {
          labels.addAll(part.get(at));
        }
      }
      all.put(columns.get(at), labels);
    }
    return all;
  }

  private static List<Set<String>> distinct(Iterator<Row> rows, int columns) {
    List<Set<String>> seen = Stream.<Set<String>>generate(HashSet::new).limit(columns).toList();
    while (rows.hasNext()) {
      List<@Nullable String> cells = rows.next().getList(0);
      for (int at = 0; at < columns; at++) {
        String label = cells.get(at);
        if (label != null && seen.get(at).size() <= Limits.CATEGORIES) {
          seen.get(at).add(label);
        }
      }
    }
    return seen;
  }
}
