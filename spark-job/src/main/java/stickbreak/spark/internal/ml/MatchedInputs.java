package stickbreak.spark.internal.ml;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.param.Params;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.runtime.data.Roles;
import stickbreak.spark.internal.engine.InputVectors;
import stickbreak.spark.internal.engine.VectorCells;

/**
 * What stands for a model's features in a DataFrame. Names decide where they are the model's, and
 * otherwise positions do, with a warning.
 *
 * @param values vectors or arrays of doubles, in the model's order
 * @param name what a message calls them all
 */
public record MatchedInputs(Column values, String name, List<String> warnings) {
  private static final int NAMES_IN_MESSAGE = 12;

  /** Refuses columns that are absent or of the wrong type. It reads no row. */
  public static MatchedInputs of(Params stage, StructType schema, FeatureLayout layout) {
    List<String> columns = columns(stage, schema, layout);
    if (columns.isEmpty()) {
      return ofVector(schema, StageParams.text(stage, InputVectors.PARAM), layout);
    }
    if (columns.size() == 1
        && InputVectors.holdsVectors(FrameValues.type(schema, columns.get(0)))) {
      return ofVector(schema, columns.get(0), layout);
    }
    List<FeatureLayout.Span> own = spansAmong(columns, layout);
    boolean named =
        own.size() == columns.size() && Set.copyOf(names(own)).equals(Set.copyOf(columns));
    return new MatchedInputs(
        FrameValues.of(schema, named ? own : byPosition(schema, columns, layout), layout),
        StageParams.FEATURES,
        named ? List.of() : List.of(warning("inputCols has " + listed(columns), names(own))));
  }

  /** The columns to read in place of {@code featuresCol}; none if that is the input. */
  static List<String> columns(Params stage, StructType schema, FeatureLayout layout) {
    List<String> present = List.of(schema.fieldNames());
    List<String> given = InputParam.COLUMNS.of(stage);
    String vector = StageParams.text(stage, InputVectors.PARAM);
    boolean chosen = stage.isSet(stage.getParam(InputVectors.PARAM)) && present.contains(vector);
    if (!given.isEmpty() && (present.containsAll(given) || !chosen)) {
      return given;
    }
    if (!vector.equals(StageParams.FEATURES)) {
      return List.of();
    }
    List<String> own = names(spansAmong(present, layout));
    if (present.contains(vector)
        && InputVectors.holdsVectors(schema.apply(vector).dataType())
        && !(own.contains(vector) && present.containsAll(own))) {
      return List.of();
    }
    if (own.stream().noneMatch(present::contains)) {
      return List.of();
    }
    for (String column : own) {
      if (!present.contains(column)) {
        throw new BadInputException(
            "There is no column '%s', which the model reads: add it, or set inputCols to the columns that stand for %s."
                .formatted(column, listed(own)));
      }
    }
    return own;
  }

  /** The model's columns, each spelled as among these if only the letter case differs. */
  private static List<FeatureLayout.Span> spansAmong(List<String> columns, FeatureLayout layout) {
    Set<String> exact = Set.copyOf(columns);
    Map<String, String> spellings = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    columns.forEach(column -> spellings.putIfAbsent(column, column));
    Set<String> own = Set.copyOf(layout.names());
    spellings.values().removeIf(own::contains);
    return layout.spans(exact::contains).stream()
        .map(
            span ->
                exact.contains(span.column())
                    ? span
                    : new FeatureLayout.Span(
                        spellings.getOrDefault(span.column(), span.column()),
                        span.first(),
                        span.width(),
                        span.vector()))
        .toList();
  }

  private static List<String> names(List<FeatureLayout.Span> spans) {
    return spans.stream().map(FeatureLayout.Span::column).toList();
  }

  private static List<FeatureLayout.Span> byPosition(
      StructType schema, List<String> columns, FeatureLayout layout) {
    List<String> vectors =
        columns.stream()
            .filter(column -> InputVectors.holdsVectors(FrameValues.type(schema, column)))
            .toList();
    int spare = Math.max(1, layout.names().size() - columns.size() + 1);
    List<FeatureLayout.Span> spans = new ArrayList<>();
    int place = 0;
    for (String column : columns) {
      boolean vector = vectors.contains(column);
      int width = !vector ? 1 : vectors.size() == 1 ? spare : layout.elements(place);
      spans.add(new FeatureLayout.Span(column, place, width, vector));
      place += width;
    }
    if (place != layout.names().size()) {
      throw new BadInputException(
          "The model has %d features and inputCols gives %d: name one column for each of %s."
              .formatted(layout.names().size(), place, listed(layout.names())));
    }
    return spans;
  }

  private static MatchedInputs ofVector(StructType schema, String column, FeatureLayout layout) {
    InputVectors given = InputVectors.in(schema, column);
    List<String> own = layout.names();
    List<String> names = given.names().apply(own.size());
    boolean unnamed = FeatureLayout.of(names, Roles.NONE).isUnnamed();
    if (names.equals(own) || (unnamed && layout.isUnnamed())) {
      return new MatchedInputs(given.values(), column, List.of());
    }
    Map<String, Integer> places = new HashMap<>();
    IntStream.range(0, own.size()).forEach(place -> places.put(own.get(place), place));
    if (!places.keySet().containsAll(names)) {
      String has = "Column '%s' has %s".formatted(column, unnamed ? "no names" : listed(names));
      return new MatchedInputs(given.values(), column, List.of(warning(has, own)));
    }
    int[] moves = names.stream().mapToInt(each -> places.getOrDefault(each, 0)).toArray();
    UDF1<@Nullable Object, @Nullable Vector> reorder =
        cell -> VectorCells.moved(VectorCells.read(cell), moves);
    return new MatchedInputs(
        functions.udf(reorder, SQLDataTypes.VectorType()).apply(given.values()), column, List.of());
  }

  private static String warning(String has, List<String> own) {
    return "%s, and the model was fitted on %s, so they are matched by position: check their order, or give them the model's names."
        .formatted(has, listed(own));
  }

  private static String listed(List<String> names) {
    return names.stream()
        .limit(NAMES_IN_MESSAGE)
        .collect(Collectors.joining(", ", "[", names.size() > NAMES_IN_MESSAGE ? ", ...]" : "]"));
  }
}
