package stickbreak.job.input.formats;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import stickbreak.core.BadInputException;
import stickbreak.job.input.Source;
import stickbreak.job.input.listing.FileNames;

/** One JSON object a line. Spark finds the types; the columns keep the order of the keys. */
final class JsonLines {
  private static final String OBJECT = "_stickbreak_object";

  /** Spark would take a key of the usual name for its own. */
  private static final Map<String, String> OPTIONS =
      Map.of("mode", "FAILFAST", "columnNameOfCorruptRecord", "_stickbreak_corrupt");

  private JsonLines() {}

  static OpenedTable open(TextLines given, boolean tolerant) {
    TextLines lines = tolerant ? given.tolerating(JsonKeys::new, "{}") : given;
    JsonKeys keys = new JsonKeys();
    Map<Path, List<JsonKeys>> byFile = lines.inspectFiles(JsonKeys::new);
    byFile.forEach((file, splits) -> keys.append(ofFile(file, splits)));
    Dataset<String> text = lines.filled().select(TextLines.line()).as(Encoders.STRING());
    Map<String, DataType> types = new HashMap<>();
    for (StructField field : lines.spark().read().options(OPTIONS).json(text).schema().fields()) {
      types.put(field.name(), field.dataType());
    }

    List<StructField> fields = new ArrayList<>();
    List<Column> columns = new ArrayList<>();
    Map<Integer, Source.Kind> kinds = new HashMap<>();
    for (String key : keys.names()) {
      keys.kind(key).ifPresent(kind -> kinds.put(fields.size(), kind));
      // Spark gives no type to a key that is empty, or that holds only empty objects.
      DataType type = types.getOrDefault(key, DataTypes.StringType);
      fields.add(DataTypes.createStructField(key, type, true));
      columns.add(functions.col(OBJECT).getField(key).as(key));
    }
    Column object =
        functions.from_json(TextLines.line(), DataTypes.createStructType(fields), OPTIONS);
    return lines
        .table(lines.filled().withColumn(OBJECT, object), columns)
        .ofKinds(kinds)
        .warning(warnings(keys, byFile));
  }

  private static JsonKeys ofFile(Path file, List<JsonKeys> splits) {
    JsonKeys keys = new JsonKeys();
    splits.forEach(keys::append);
    if (keys.isWholeTable()) {
      throw new BadInputException(
          "%s holds a whole table in one JSON object. Give each row its own line, as pandas does with to_json(orient='records', lines=True)."
              .formatted(FileNames.shown(file)));
    }
    return keys;
  }

  /** A key that a line lacks is a missing cell, but a whole file without it is worth a word. */
  private static List<String> warnings(JsonKeys all, Map<Path, List<JsonKeys>> byFile) {
    List<Path> files = new ArrayList<>();
    Set<String> absent = new LinkedHashSet<>();
    byFile.forEach(
        (file, splits) -> {
          Set<String> lacks = new LinkedHashSet<>(all.names());
          splits.forEach(split -> lacks.removeAll(split.names()));
          if (!lacks.isEmpty()) {
            files.add(file);
            absent.addAll(lacks);
          }
        });
    return files.isEmpty() ? List.of() : List.of(TableUnion.lacking(files, List.copyOf(absent)));
  }
}
