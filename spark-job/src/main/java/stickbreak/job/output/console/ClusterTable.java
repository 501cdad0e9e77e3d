package stickbreak.job.output.console;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import stickbreak.core.internal.mixture.describe.DateText;
import stickbreak.core.internal.runtime.math.Vectors;
import stickbreak.job.text.MessageText;

/** The table of clusters that ends a run. It fits a screen at any number of clusters or columns. */
public final class ClusterTable {
  private static final int MOST_CLUSTERS = 30;
  private static final int WIDTH = 100;
  private static final int LONGEST_NAME = 20;
  private static final String GAP = "  ";
  private static final int DIGITS = 4;

  /**
   * One cluster.
   *
   * @param centre by column, as is {@code spread}; both are empty for word counts
   * @param commonest the commonest value of each categorical column
   * @param words for word counts, the columns that tell it from the others, the strongest first
   */
  public record Entry(
      int cluster,
      long size,
      double[] centre,
      double[] spread,
      Map<Integer, String> commonest,
      List<String> words) {}

  private ClusterTable() {}

  /** {@code dates} are the places of the columns that hold seconds since 1970. */
  public static String render(List<String> columns, List<Integer> dates, List<Entry> clusters) {
    long rows = Math.max(1, clusters.stream().mapToLong(Entry::size).sum());
    List<Entry> shown =
        clusters.stream()
            .sorted(Comparator.comparingLong(Entry::size).reversed())
            // A line about one more cluster would take the room of that cluster.
            .limit(clusters.size() > MOST_CLUSTERS + 1 ? MOST_CLUSTERS : clusters.size())
            .toList();
    List<List<String>> table = new ArrayList<>();
    table.add(cells("cluster", shown, entry -> String.valueOf(entry.cluster())));
    table.add(cells("rows", shown, entry -> String.format(Locale.ROOT, "%,d", entry.size())));
    table.add(cells("share", shown, entry -> percent(entry.size(), rows)));

    int room = WIDTH - table.stream().mapToInt(cells -> cells.get(0).length() + GAP.length()).sum();
    String legend =
        shown.get(0).centre().length == 0
            ? addWords(table, shown, room)
            : addCentres(table, columns, dates, clusters, shown, room);

    StringBuilder text = new StringBuilder();
    for (int line = 0; line <= shown.size(); line++) {
      StringJoiner joined = new StringJoiner(GAP, "", "\n");
      for (List<String> cells : table) {
        joined.add(cells.get(line));
      }
      text.append(joined);
    }
    if (shown.size() < clusters.size()) {
      long rest = rows - shown.stream().mapToLong(Entry::size).sum();
      text.append(
          "... and %s with %s (%s).\n"
              .formatted(
                  MessageText.count(clusters.size() - shown.size(), "more cluster"),
                  MessageText.count(rest, "row"),
                  percent(rest, rows)));
    }
    return text.append(legend).toString();
  }

  /** Adds the columns that fit, and returns a line that explains them. */
  private static String addCentres(
      List<List<String>> table,
      List<String> columns,
      List<Integer> dates,
      List<Entry> clusters,
      List<Entry> shown,
      int width) {
    int room = width;
    Map<Integer, List<String>> centres = new TreeMap<>();
    for (int column : bySeparation(columns.size(), clusters)) {
      List<String> cells =
          cells(
              heading(columns.get(column)),
              shown,
              entry ->
                  dates.contains(column)
                      ? DateText.of(entry.centre()[column], entry.spread()[column])
                      : cell(entry, column));
      room -= cells.get(0).length() + GAP.length();
      if (room < 0) {
        break;
      }
      centres.put(column, cells);
    }
    table.addAll(centres.values());
    boolean categories = centres.keySet().stream().anyMatch(column -> isCategorical(column, shown));
    return centres.size() < columns.size()
        ? String.format(
            Locale.ROOT,
            "Centres%s in the %d of %,d columns that differ most between clusters.\n",
            categories ? " or commonest values" : "",
            centres.size(),
            columns.size())
        : "The columns give each cluster's centre%s.\n"
            .formatted(categories ? " or commonest value" : "");
  }

  private static String addWords(List<List<String>> table, List<Entry> shown, int room) {
    if (shown.stream().allMatch(entry -> entry.words().isEmpty())) {
      return "";
    }
    List<String> cells = new ArrayList<>(List.of("telling columns"));
    for (Entry entry : shown) {
      StringJoiner line = new StringJoiner(", ");
      entry.words().stream()
          .map(ClusterTable::heading)
          .takeWhile(word -> line.length() + ", ".length() + word.length() <= room)
          .forEach(line::add);
      cells.add(line.toString());
    }
    table.add(cells);
    return "The telling columns are those that most set a cluster apart.\n";
  }

  /** A long name keeps its index. */
  private static String heading(String name) {
    int index = name.matches(".*\\[\\d{1,7}]") ? name.lastIndexOf('[') : name.length();
    return MessageText.shorten(name.substring(0, index), LONGEST_NAME - (name.length() - index))
        + name.substring(index);
  }

  private static String cell(Entry entry, int column) {
    String value = entry.commonest().get(column);
    return value == null
        ? number(entry.centre()[column], entry.spread()[column])
        : MessageText.shorten(value, LONGEST_NAME);
  }

  private static boolean isCategorical(int column, List<Entry> clusters) {
    return clusters.stream().anyMatch(entry -> entry.commonest().containsKey(column));
  }

  /** 0 if all clusters have the same commonest value, and 1 if they are evenly divided. */
  private static double disagreement(int column, List<Entry> clusters, double rows) {
    Map<String, Long> sizes = new TreeMap<>();
    clusters.forEach(entry -> sizes.merge(cell(entry, column), entry.size(), Long::sum));
    return Math.min(1, 2 * (1 - Collections.max(sizes.values()) / rows));
  }

  /** Columns by the share of their variance that lies between clusters, highest first. */
  private static int[] bySeparation(int columns, List<Entry> clusters) {
    double rows = clusters.stream().mapToLong(Entry::size).sum();
    double[] shares = new double[columns];
    for (int column = 0; column < columns; column++) {
      if (isCategorical(column, clusters)) {
        shares[column] = disagreement(column, clusters, rows);
        continue;
      }
      int at = column;
      List<Entry> present =
          clusters.stream().filter(entry -> !Double.isNaN(entry.centre()[at])).toList();
      double counted = present.stream().mapToLong(Entry::size).sum();
      double mean = 0;
      for (Entry entry : present) {
        mean += entry.size() / counted * entry.centre()[column];
      }
      double between = 0;
      double within = 0;
      for (Entry entry : present) {
        between += entry.size() * Math.pow(entry.centre()[column] - mean, 2);
        within += entry.size() * Math.pow(entry.spread()[column], 2);
      }
      shares[column] = between > 0 ? between / (between + within) : 0;
    }
    return Vectors.order(columns, column -> -shares[column]);
  }

  /** A heading and its cells, aligned right. */
  private static List<String> cells(String name, List<Entry> shown, Function<Entry, String> cell) {
    List<String> cells = Stream.concat(Stream.of(name), shown.stream().map(cell)).toList();
    int width = cells.stream().mapToInt(String::length).max().orElse(0);
    return cells.stream().map(text -> " ".repeat(width - text.length()) + text).toList();
  }

  /** Four digits, or as many as it takes to show a difference of a tenth of the spread. */
  private static String number(double value, double spread) {
    if (value == 0 || !Double.isFinite(value)) {
      return value == 0 ? "0" : "-";
    }
    double needed = spread > 0 ? Math.ceil(Math.log10(Math.abs(value) / spread)) + 2 : 0;
    int digits = (int) Math.min(15, Math.max(DIGITS, needed));
    double size = Math.abs(value);
    if (size < 1e-4 || size >= 1e12) {
      return String.format(Locale.ROOT, "%." + (digits - 1) + "e", value);
    }
    int decimals = Math.max(0, digits - 1 - (int) Math.floor(Math.log10(size)));
    return String.format(Locale.ROOT, "%." + decimals + "f", value);
  }

  private static String percent(long part, long whole) {
    return String.format(Locale.ROOT, "%.1f%%", 100.0 * part / whole);
  }
}
