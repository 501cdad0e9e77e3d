package stickbreak.job.input.listing;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.catalyst.catalog.ExternalCatalogUtils;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;
import stickbreak.core.BadInputException;
import stickbreak.job.text.MessageText;

/** The columns that folders such as {@code day=1} give to the files below them. */
public final class PartitionFolders implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Why such a column is no feature by default. */
  public static final String REASON = "partition";

  public static final PartitionFolders NONE =
      new PartitionFolders(new ArrayList<>(), new HashMap<>());

  private static final Pattern BEYOND_ASCII = Pattern.compile("(?i)(%[89a-f][0-9a-f])++");

  private final List<String> names;

  /** By a folder's path without its scheme, which Spark and Hadoop spell alike. */
  private final Map<String, @Nullable String[]> values;

  private PartitionFolders(List<String> names, Map<String, @Nullable String[]> values) {
    this.names = names;
    this.values = values;
  }

  /** Levels may be missing or in another order from folder to folder, and others lie between. */
  static PartitionFolders below(Path base, List<Path> folders) {
    List<String> names = new ArrayList<>();
    Map<String, Integer> positions = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    Map<String, @Nullable String[]> values = new HashMap<>();
    for (Path folder : folders) {
      Map<Integer, String> cells = new HashMap<>();
      List<String> steps = List.of(key(folder).split("/", -1));
      for (String step : steps.subList(Math.min(base.depth() + 1, steps.size()), steps.size())) {
        int equals = step.indexOf('=');
        if (equals > 0) {
          String name = unescape(step.substring(0, equals));
          String value = unescape(step.substring(equals + 1));
          if (positions.putIfAbsent(name, names.size()) == null) {
            names.add(name);
          }
          String outer = cells.put(positions.get(name), value);
          if (outer != null && !outer.equals(value)) {
            throw new BadInputException(
                "The folder %s gives the column %s two values. Rename one of its levels."
                    .formatted(FileNames.shown(folder), MessageText.quote(name)));
          }
        }
      }
      cells.values().removeAll(List.of("", ExternalCatalogUtils.DEFAULT_PARTITION_NAME()));
      @Nullable String[] row = new String[names.size()];
      Arrays.setAll(row, cells::get);
      values.put(key(folder), row);
    }
    return names.isEmpty() ? NONE : new PartitionFolders(names, values);
  }

  public List<String> names() {
    return List.copyOf(names);
  }

  public boolean has(String name) {
    return names.stream().anyMatch(name::equalsIgnoreCase);
  }

  /** A file's cells as its path spells them; null where it has no such level. */
  public List<@Nullable String> values(Path file) {
    return valuesIn(file.getParent());
  }

  /** The cells of a listed folder. */
  public List<@Nullable String> valuesIn(Path folder) {
    return names.isEmpty()
        ? List.of()
        : Arrays.asList(
            Arrays.copyOf(
                Objects.requireNonNull(values.get(key(folder)), folder::toString), names.size()));
  }

  /** The narrowest type that spells every value of a column as its folder does; else text. */
  public DataType type(int column) {
    List<String> spelled =
        values.values().stream()
            .map(row -> column < row.length ? row[column] : null)
            .filter(Objects::nonNull)
            .toList();
    if (spelled.isEmpty()) {
      return DataTypes.StringType;
    }
    if (survive(spelled, Integer::valueOf)) {
      return DataTypes.IntegerType;
    }
    if (survive(spelled, Long::valueOf)) {
      return DataTypes.LongType;
    }
    if (survive(spelled, Double::valueOf)) {
      return DataTypes.DoubleType;
    }
    return survive(spelled, LocalDate::parse) ? DataTypes.DateType : DataTypes.StringType;
  }

  /** Text for a name that is no partition's. */
  public DataType type(String name) {
    for (int column = 0; column < names.size(); column++) {
      if (names.get(column).equalsIgnoreCase(name)) {
        return type(column);
      }
    }
    return DataTypes.StringType;
  }

  private static boolean survive(List<String> spelled, Function<String, Object> parse) {
    try {
      return spelled.stream().allMatch(text -> parse.apply(text).toString().equals(text));
    } catch (NumberFormatException | DateTimeParseException e) {
      return false;
    }
  }

  /** Spark and Hive escape only ASCII. Arrow, DuckDB and Polars escape the bytes of UTF-8 too. */
  private static String unescape(String spelled) {
    return ExternalCatalogUtils.unescapePathName(
        BEYOND_ASCII.matcher(spelled).replaceAll(run -> utf8(run.group())));
  }

  private static String utf8(String escapes) {
    ByteBuffer bytes = ByteBuffer.wrap(HexFormat.of().withPrefix("%").parseHex(escapes));
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(bytes).toString();
    } catch (CharacterCodingException notUtf8) {
      return escapes;
    }
  }

  private static String key(Path folder) {
    return Objects.requireNonNull(folder).toUri().getPath();
  }
}
