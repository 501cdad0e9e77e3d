package stickbreak.job.input.csv;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import stickbreak.core.BadInputException;
import stickbreak.job.input.Header;
import stickbreak.job.input.listing.PartitionFolders;
import stickbreak.job.text.MessageText;

/** The columns of all files, joined by name in the order first met, and then the partitions. */
final class ColumnUnion {

  /**
   * What makes a column the same in two files.
   *
   * @param repeat how often the name has come before
   * @param trailing whether no name follows, so that trailing delimiters may have made it
   */
  private record Key(String name, int repeat, boolean trailing) {}

  private final Map<Key, Integer> places = new HashMap<>();
  private final List<String> names = new ArrayList<>();
  private final List<Sheet> sheets = new ArrayList<>();
  private final Map<List<String>, List<String>> lacking = new LinkedHashMap<>();
  private final int named;
  private final int own;

  /** Refuses files that are not one table. */
  ColumnUnion(List<Sheet> found, PartitionFolders partitions) {
    Map<List<String>, Sheet> byHeader = new LinkedHashMap<>();
    found.forEach(sheet -> byHeader.putIfAbsent(sheet.layout().names(), sheet));
    requireOneTable(List.copyOf(byHeader.values()));
    byHeader.values().forEach(sheet -> add(sheet.layout(), false));
    named = names.size();
    byHeader.values().forEach(sheet -> add(sheet.layout(), true));
    own = names.size();
    List<Integer> ofPartitions =
        partitions.names().stream()
            .map(name -> place(new Key(Header.fold(name), 0, false), name))
            .toList();
    Map<List<String>, int[]> ofHeaders = new HashMap<>();
    byHeader.forEach(
        (header, sheet) ->
            ofHeaders.put(
                header, keys(sheet.layout()).stream().mapToInt(key -> place(key, "")).toArray()));
    for (Sheet sheet : found) {
      int[] filled = Objects.requireNonNull(ofHeaders.get(sheet.layout().names()));
      sheets.add(
          sheet.placed(
              placement(
                  sheet, filled, ofPartitions, partitions.values(new Path(sheet.file().path())))));
    }
  }

  /** The files, each with its placement. */
  List<Sheet> sheets() {
    return sheets;
  }

  /** Empty for a column that has none. */
  List<String> names() {
    return names;
  }

  /** How many columns come before those that trailing delimiters may have made. */
  int named() {
    return named;
  }

  /** How many columns come before the partitions. */
  int own() {
    return own;
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    lacking.forEach(
        (columns, files) ->
            warnings.add(
                "%s %s %s, read as missing there."
                    .formatted(
                        MessageText.list(files),
                        files.size() == 1 ? "lacks" : "lack",
                        (columns.size() == 1 ? "the column " : "the columns ")
                            + MessageText.list(columns))));
    return warnings;
  }

  private Placement placement(
      Sheet sheet, int[] filled, List<Integer> ofPartitions, List<@Nullable String> values) {
    boolean[] has = new boolean[names.size()];
    IntStream.of(filled).forEach(place -> has[place] = true);
    Map<Integer, String> fromPath = new TreeMap<>();
    for (int at = 0; at < ofPartitions.size(); at++) {
      String value = values.get(at);
      if (value != null && !has[ofPartitions.get(at)]) {
        fromPath.put(ofPartitions.get(at), value);
      }
    }
    List<String> absent =
        IntStream.range(0, named)
            .filter(at -> !has[at] && !fromPath.containsKey(at) && !names.get(at).isEmpty())
            .mapToObj(at -> MessageText.quote(names.get(at)))
            .toList();
    if (!absent.isEmpty()) {
      lacking.computeIfAbsent(absent, first -> new ArrayList<>()).add(sheet.file().shown());
    }
    return new Placement(names.size(), filled, fromPath);
  }

  private void add(TextLayout layout, boolean trailing) {
    List<Key> keys = keys(layout);
    for (int at = 0; at < keys.size(); at++) {
      if (keys.get(at).trailing() == trailing) {
        place(keys.get(at), layout.name(at));
      }
    }
  }

  private int place(Key key, String name) {
    return places.computeIfAbsent(
        key,
        absent -> {
          names.add(name);
          return names.size() - 1;
        });
  }

  private static List<Key> keys(TextLayout layout) {
    int lastNamed = layout.width() - 1;
    while (lastNamed >= 0 && layout.name(lastNamed).isEmpty()) {
      lastNamed--;
    }
    Map<String, Integer> seen = new HashMap<>();
    List<Key> keys = new ArrayList<>();
    for (int at = 0; at < layout.width(); at++) {
      String name = Header.fold(layout.name(at));
      keys.add(
          at > lastNamed
              ? new Key(name, at - lastNamed, true)
              : new Key(name, seen.merge(name, 1, Integer::sum) - 1, false));
    }
    return keys;
  }

  /** Each file has half of the widest one's columns, or most of its own are among them. */
  private static void requireOneTable(List<Sheet> differing) {
    Sheet widest =
        differing.stream()
            .max(Comparator.comparingInt(sheet -> sheet.layout().foldedNames().size()))
            .orElseThrow();
    Set<String> most = widest.layout().foldedNames();
    for (Sheet sheet : differing) {
      Set<String> its = sheet.layout().foldedNames();
      long shared = its.stream().filter(most::contains).count();
      if (shared == 0 && beginsWithData(sheet) != beginsWithData(widest)) {
        Sheet bare = beginsWithData(sheet) ? sheet : widest;
        Sheet headed = beginsWithData(sheet) ? widest : sheet;
        throw new BadInputException(
            "%s and %s are not one table: the first has a header, and the second has none. Give every file the header, or join the files into one."
                .formatted(headed.file().shown(), bare.file().shown()));
      }
      if (2 * shared < most.size() && 2 * shared <= its.size()) {
        throw new BadInputException(
            "%s and %s are not one table: they share %s, with the headers %s and %s. Give only the files of one table."
                .formatted(
                    widest.file().shown(),
                    sheet.file().shown(),
                    shared == 0 ? "no column" : "only " + MessageText.count(shared, "column"),
                    widest.layout().dialect().quote(widest.layout().names()),
                    sheet.layout().dialect().quote(sheet.layout().names())));
      }
    }
  }

  /** A later file's first line is taken for a header because the first file has one. */
  private static boolean beginsWithData(Sheet sheet) {
    List<String> names = sheet.layout().names();
    return 2
            * names.stream()
                .filter(name -> !name.isEmpty() && Numerals.kind(name) != CellKind.TEXT)
                .count()
        >= names.size();
  }
}
