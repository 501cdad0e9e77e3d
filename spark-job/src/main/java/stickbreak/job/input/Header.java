package stickbreak.job.input;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import stickbreak.core.BadInputException;
import stickbreak.job.text.MessageText;

/** A table's column names, made distinct without regard to letter case, as Spark compares them. */
public final class Header {
  private static final int NAMES_IN_MESSAGE = 12;

  private final List<String> given;
  private final List<String> names = new ArrayList<>();
  private final Map<String, Integer> positions = new HashMap<>();
  private final Set<String> taken = new HashSet<>();
  private final List<String> warnings = new ArrayList<>();

  public Header(List<String> cells) {
    given = cells.stream().map(String::strip).toList();
    given.forEach(name -> taken.add(fold(name)));
    for (String name : given) {
      int position = names.size();
      String distinct = name;
      if (name.isEmpty()) {
        distinct = unused("column_" + (position + 1));
      } else if (positions.containsKey(fold(name))) {
        distinct = unused(name);
        warnings.add(
            "Column %d repeats the name %s, and is called %s here."
                .formatted(position + 1, MessageText.quote(name), MessageText.quote(distinct)));
      }
      taken.add(fold(distinct));
      positions.put(fold(distinct), position);
      names.add(distinct);
    }
  }

  public List<String> names() {
    return Collections.unmodifiableList(names);
  }

  public int size() {
    return names.size();
  }

  public String name(int position) {
    return names.get(position);
  }

  public boolean isUnnamed(int position) {
    return given.get(position).isEmpty();
  }

  public List<String> warnings() {
    return Collections.unmodifiableList(warnings);
  }

  public Optional<Integer> find(String name) {
    return Optional.ofNullable(positions.get(fold(name.strip())));
  }

  /** The position of a column that {@code asker}, such as a flag, names. */
  public int require(String name, String asker) {
    return find(name)
        .orElseThrow(
            () ->
                new BadInputException(
                    "%s names the column %s, which the input lacks. Its columns are %s."
                        .formatted(asker, MessageText.quote(name), listed())));
  }

  /** The positions for a flag's values, each a list of names unless it is itself a name. */
  public List<Integer> requireAll(List<String> values, String flag) {
    return values.stream()
        .flatMap(
            value -> find(value).isPresent() ? Stream.of(value) : Stream.of(value.split(",", -1)))
        .map(name -> require(name, flag))
        .distinct()
        .toList();
  }

  /** The name itself if no column has it, else the name with the first free number. */
  public String unused(String name) {
    String candidate = name;
    for (int number = 2; taken.contains(fold(candidate)); number++) {
      candidate = name + "_" + number;
    }
    return candidate;
  }

  String listed() {
    return MessageText.list(names.stream().map(MessageText::quote).toList(), NAMES_IN_MESSAGE);
  }

  /** A name in any letter case. */
  public static String fold(String name) {
    return name.toLowerCase(Locale.ROOT);
  }
}
