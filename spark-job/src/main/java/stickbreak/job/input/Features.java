package stickbreak.job.input;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;
import stickbreak.core.BadInputException;
import stickbreak.job.console.Words;

/**
 * The columns that a run uses.
 *
 * @param leftOut the reason for each other column, by name
 */
public record Features(List<Integer> positions, List<String> names, Map<String, String> leftOut) {
  private static final int NAMES_IN_MESSAGE = 6;

  /** Those that {@code --columns} names, or else the numeric ones, less {@code --exclude}. */
  public static Features choose(
      Source source, List<String> columns, List<String> exclude, @Nullable Integer truth) {
    Header header = source.header();
    List<Integer> named = resolve(header, columns, "--columns");
    Set<Integer> excluded = new HashSet<>(resolve(header, exclude, "--exclude"));
    if (truth != null && named.contains(truth)) {
      throw new BadInputException(
          "%s is given to --truth, so it cannot be a feature. Take it out of --columns."
              .formatted(Words.quote(header.name(truth))));
    }
    List<Integer> positions = new ArrayList<>(named);
    positions.removeAll(excluded);
    Map<String, String> leftOut = new LinkedHashMap<>();
    for (int position = 0; position < header.size(); position++) {
      Optional<String> reason;
      if (Objects.equals(truth, position)) {
        reason = Optional.of("truth");
      } else if (excluded.contains(position)) {
        reason = Optional.of("excluded");
      } else if (!named.isEmpty()) {
        reason = named.contains(position) ? Optional.empty() : Optional.of("not chosen");
      } else {
        reason =
            header.isUnnamed(position) ? Optional.of("no name") : source.whyNotNumeric(position);
        if (reason.isEmpty()) {
          positions.add(position);
        }
      }
      if (reason.isPresent()) {
        leftOut.put(header.name(position), reason.get());
      }
    }
    Features features =
        new Features(positions, positions.stream().map(header::name).toList(), leftOut);
    if (positions.isEmpty()) {
      throw new BadInputException(
          "No numeric column is left to cluster: %s. Give a table with a column of numbers."
              .formatted(features.describeLeftOut()));
    }
    return features;
  }

  /** A model's columns: found by name, unless {@code --columns} says which stand for them. */
  public static Features forModel(Source source, List<String> wanted, List<String> columns) {
    Header header = source.header();
    List<Integer> positions =
        columns.isEmpty()
            ? wanted.stream().map(name -> header.require(name, "The model")).toList()
            : resolve(header, columns, "--columns");
    if (positions.size() != wanted.size()) {
      throw new BadInputException(
          "The model has %d columns and --columns names %d. Name one for each of: %s."
              .formatted(wanted.size(), positions.size(), Words.list(wanted, NAMES_IN_MESSAGE)));
    }
    List<String> names = positions.stream().map(header::name).toList();
    Map<String, String> leftOut = new LinkedHashMap<>();
    header.names().forEach(name -> leftOut.put(name, "not in the model"));
    names.forEach(leftOut::remove);
    return new Features(positions, names, leftOut);
  }

  /** The features of a row of {@link Source#rows()}, as an array of doubles. */
  public Column array() {
    return functions.array(
        positions.stream()
            .map(position -> Source.column(position).cast(DataTypes.DoubleType))
            .toArray(Column[]::new));
  }

  public String describe() {
    String used = "Using " + Words.count(names.size(), "column") + ": ";
    used += Words.list(names, NAMES_IN_MESSAGE) + ".";
    return leftOut.isEmpty() ? used : used + " Left out: " + describeLeftOut() + ".";
  }

  private String describeLeftOut() {
    return Words.list(
        leftOut.entrySet().stream()
            .map(entry -> Words.shorten(entry.getKey(), 40) + " (" + entry.getValue() + ")")
            .toList(),
        NAMES_IN_MESSAGE);
  }

  /** A value is a list of names, unless it is itself the name of a column. */
  private static List<Integer> resolve(Header header, List<String> values, String flag) {
    return values.stream()
        .flatMap(
            value ->
                header.find(value).isPresent() ? Stream.of(value) : Stream.of(value.split(",", -1)))
        .map(name -> header.require(name, flag))
        .distinct()
        .toList();
  }
}
