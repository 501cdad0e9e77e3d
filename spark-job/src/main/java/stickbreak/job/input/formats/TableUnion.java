package stickbreak.job.input.formats;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.jspecify.annotations.Nullable;
import stickbreak.core.BadInputException;
import stickbreak.job.input.Header;
import stickbreak.job.input.Source;
import stickbreak.job.input.listing.FileNames;
import stickbreak.job.text.MessageText;
import stickbreak.spark.internal.engine.InputVectors;

/** Parts with different schemas as one table. Columns go by name, and take their common type. */
final class TableUnion {
  private static final String FILE = "_stickbreak_file";
  private static final String MARK = "_stickbreak_mark";

  /** A column of the union, and its position in each part that has it. */
  private record Shared(String name, Map<Integer, Integer> positions) {}

  private final List<TablePart> parts;
  private final List<List<StructField>> fields;
  private final List<Shared> columns;
  private final List<String> warnings = new ArrayList<>();

  private TableUnion(List<TablePart> parts) {
    this.parts = parts;
    fields = parts.stream().map(part -> part.table().fields()).toList();
    Map<String, Shared> byName = new LinkedHashMap<>();
    for (int part = 0; part < parts.size(); part++) {
      int before = byName.size();
      List<StructField> own = fields.get(part);
      for (int position = 0; position < own.size(); position++) {
        String name = own.get(position).name();
        byName
            .computeIfAbsent(Header.fold(name), key -> new Shared(name, new LinkedHashMap<>()))
            .positions()
            .put(part, position);
      }
      int shared = own.size() - (byName.size() - before);
      if (2 * shared < Math.min(before, own.size())) {
        throw new BadInputException(
            "The input is not one table: %s has other columns (%s) than %s. Move it away, or give --input a glob."
                .formatted(
                    first(part), listed(own.stream().map(StructField::name).toList()), first(0)));
      }
      warnings.addAll(parts.get(part).table().warnings());
    }
    columns = List.copyOf(byName.values());
  }

  /** No file is said to lack one of the {@code optional} columns. */
  static OpenedTable of(List<TablePart> parts, Predicate<String> optional) {
    return parts.size() == 1 ? parts.get(0).table() : new TableUnion(parts).table(optional);
  }

  /** The warning for files that lack columns. */
  static String lacking(List<Path> files, List<String> names) {
    return "There is no column %s in %s, so those cells are missing."
        .formatted(listed(names), FileNames.shown(files));
  }

  private OpenedTable table(Predicate<String> optional) {
    List<DataType> types = columns.stream().map(this::type).toList();
    OpenedTable.@Nullable Marker marker = sharedMarker();
    List<Dataset<Row>> frames = new ArrayList<>();
    for (int part = 0; part < parts.size(); part++) {
      frames.add(frame(part, types, marker != null, optional));
    }
    Dataset<Row> rows = union(frames);
    Map<Integer, Source.Kind> kinds = new HashMap<>();
    Map<Integer, String> reasons = new HashMap<>();
    for (int position = 0; position < columns.size(); position++) {
      Shared column = columns.get(position);
      for (Map.Entry<Integer, Integer> place : column.positions().entrySet()) {
        String reason = parts.get(place.getKey()).table().reasons().get(place.getValue());
        if (reason != null) {
          reasons.put(position, reason);
        }
      }
      if (types.get(position).equals(DataTypes.StringType)
          && !optional.test(column.name())
          && holdsNumbers(column, rows)) {
        kinds.put(position, Source.Kind.NUMBER);
      }
    }
    return new OpenedTable(
        rows,
        columns.size(),
        functions.col(FILE),
        marker == null ? null : new OpenedTable.Marker(functions.col(MARK), marker.place()),
        kinds,
        reasons,
        Map.of(),
        warnings);
  }

  /** By halves, so that the plan stays shallow. */
  private static Dataset<Row> union(List<Dataset<Row>> frames) {
    int half = frames.size() / 2;
    return half == 0
        ? frames.get(0)
        : union(frames.subList(0, half)).union(union(frames.subList(half, frames.size())));
  }

  private OpenedTable.@Nullable Marker sharedMarker() {
    OpenedTable.Marker marker = parts.get(0).table().marker();
    return marker != null
            && parts.stream()
                .map(part -> part.table().marker())
                .allMatch(other -> other != null && other.place().equals(marker.place()))
        ? marker
        : null;
  }

  private DataType type(Shared column) {
    DataType type = DataTypes.NullType;
    int since = -1;
    for (int part : column.positions().keySet()) {
      if (!isBlank(column, part)) {
        DataType own = field(column, part).dataType();
        Optional<DataType> common = CommonType.of(type, own);
        if (common.isEmpty()) {
          throw new BadInputException(
              "Column %s is %s in %s and %s in %s. Give it one type in all files."
                  .formatted(
                      MessageText.quote(column.name()),
                      type.simpleString(),
                      first(since),
                      own.simpleString(),
                      first(part)));
        }
        type = common.get();
        since = since < 0 ? part : since;
      }
    }
    return since < 0
        ? field(column, column.positions().keySet().iterator().next()).dataType()
        : type;
  }

  private Dataset<Row> frame(
      int part, List<DataType> types, boolean marked, Predicate<String> optional) {
    OpenedTable table = parts.get(part).table();
    List<Column> cells = new ArrayList<>();
    List<String> absent = new ArrayList<>();
    for (int position = 0; position < columns.size(); position++) {
      Shared column = columns.get(position);
      Column cell = CommonType.nulls(types.get(position));
      if (!column.positions().containsKey(part)) {
        absent.add(column.name());
      } else if (!isBlank(column, part)) {
        StructField own = field(column, part);
        cell =
            CommonType.widen(
                InputVectors.column(own.name()), own.dataType(), types.get(position), own.name());
      }
      cells.add(cell.as(column.name()));
    }
    absent.removeIf(optional);
    if (!absent.isEmpty()) {
      warnings.add(lacking(parts.get(part).files(), absent));
    }
    cells.add(table.file().as(FILE));
    if (marked) {
      cells.add(Objects.requireNonNull(table.marker()).column().as(MARK));
    }
    return table.rows().select(cells.toArray(Column[]::new));
  }

  /** Where some files have numbers and others text, the rule is CSV's: half of the filled cells. */
  private boolean holdsNumbers(Shared column, Dataset<Row> rows) {
    if (column.positions().keySet().stream().noneMatch(part -> isNumbers(column, part))) {
      return false;
    }
    Column cell = InputVectors.column(column.name());
    Row counts =
        rows.select(functions.count(TextCells.number(cell)), functions.count(TextCells.bad(cell)))
            .first();
    return counts.getLong(0) >= counts.getLong(1);
  }

  private boolean isNumbers(Shared column, int part) {
    return !isBlank(column, part)
        && (CommonType.isNumber(field(column, part).dataType())
            || parts.get(part).table().kinds().get(column.positions().get(part))
                == Source.Kind.NUMBER);
  }

  private boolean isBlank(Shared column, int part) {
    Set<String> blank = parts.get(part).blank();
    return blank.contains(field(column, part).name())
        || parts.get(part).table().kinds().get(column.positions().get(part)) == Source.Kind.EMPTY;
  }

  private StructField field(Shared column, int part) {
    return fields.get(part).get(Objects.requireNonNull(column.positions().get(part)));
  }

  private String first(int part) {
    return FileNames.shown(parts.get(part).files().get(0));
  }

  private static String listed(List<String> names) {
    return MessageText.list(names.stream().map(MessageText::quote).toList());
  }
}
