package stickbreak.core.internal.mixture.describe;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import stickbreak.core.internal.encoding.Encoding;
import stickbreak.core.internal.mixture.model.ColumnKind;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.runtime.engine.Parallel;
import stickbreak.core.internal.runtime.math.Quantiles;

/**
 * One column of some rows, as a reader understands it.
 *
 * @param values numbers, seconds or places among the labels, with NaN for a missing cell; 0 for
 *     text
 * @param labels the categories, or the words of text
 * @param words for text, each row's words by their places among the labels
 * @param texts for text, each row's own; empty where it has none
 * @param naming whether names and rules may use it
 */
public record SampledColumn(
    String name,
    ColumnKind kind,
    double[] values,
    List<String> labels,
    int[][] words,
    List<String> texts,
    boolean naming) {
  private static final int[][] NO_WORDS = {};

  /** Whole numbers with no more values than this are codes. */
  private static final int MOST_CODES = 10;

  private static final int LEAST_IDS = 20;
  private static final double PROSE_WORDS = 3;
  private static final double LONG_PROSE_WORDS = 8;

  /** Beyond this share, text that is no date makes a column one of text. */
  private static final double MOST_UNDATED = 0.02;

  static SampledColumn of(String name, ColumnKind kind, double[] values, List<String> labels) {
    return new SampledColumn(name, kind, values, labels, NO_WORDS, List.of(), true);
  }

  /** The same column, to describe clusters by but not to name them. */
  public SampledColumn withoutNaming() {
    return new SampledColumn(name, kind, values, labels, words, texts, false);
  }

  /** Seconds since 1970. Nothing if they say nothing of a row. */
  public static Optional<SampledColumn> ofDates(String name, double[] seconds) {
    double[] sorted = Quantiles.sortedPresent(seconds);
    return sorted.length == 0 || sorted[0] == sorted[sorted.length - 1]
        ? Optional.empty()
        : Optional.of(of(name, ColumnKind.DATE, seconds, List.of()));
  }

  /** Numbers in input order, from a table of this many rows. Nothing for a constant or an id. */
  public static Optional<SampledColumn> ofNumbers(String name, double[] numbers, long tableRows) {
    double[] values =
        Arrays.stream(numbers)
            .map(value -> Double.isFinite(value) ? value + 0.0 : Double.NaN)
            .toArray();
    double[] sorted = Quantiles.sortedPresent(values);
    double[] distinct = Arrays.stream(sorted).distinct().toArray();
    boolean whole = Arrays.stream(distinct).allMatch(value -> value == Math.rint(value));
    boolean id =
        whole
            && distinct.length >= LEAST_IDS
            && distinct.length == values.length
            && (Arrays.equals(sorted, values)
                || sorted[sorted.length - 1] - sorted[0] < 2.0 * (double) tableRows);
    if (distinct.length < 2 || id) {
      return Optional.empty();
    }
    return Optional.of(
        whole && distinct.length <= MOST_CODES && 2 * distinct.length <= sorted.length
            ? of(
                name,
                ColumnKind.CATEGORY,
                codes(values, distinct),
                Arrays.stream(distinct).mapToObj(Thresholds::text).toList())
            : of(name, ColumnKind.NUMBER, values, List.of()));
  }

  /** Each value's place among the known ones, which rise; NaN for any other. */
  static double[] codes(double[] values, double[] known) {
    return Arrays.stream(values)
        .map(value -> Arrays.binarySearch(known, value + 0.0))
        .map(place -> place < 0 ? Double.NaN : place)
        .toArray();
  }

  /**
   * Dates, categories or prose, with an empty text for a missing cell. Nothing for a constant or an
   * id.
   */
  public static Optional<SampledColumn> ofTexts(String name, List<String> cells) {
    List<String> filled = cells.stream().filter(cell -> !cell.isEmpty()).toList();
    List<String> distinct = filled.stream().distinct().sorted().toList();
    if (distinct.size() < 2) {
      return Optional.empty();
    }
    double[] seconds = cells.stream().mapToDouble(DateText::seconds).toArray();
    if (Arrays.stream(seconds).filter(Double::isFinite).count()
        >= (1 - MOST_UNDATED) * filled.size()) {
      return ofDates(name, seconds);
    }
    double length = filled.stream().mapToDouble(ProseWords::length).average().orElseThrow();
    boolean repeats = 2 * distinct.size() <= filled.size();
    if (length >= (repeats ? LONG_PROSE_WORDS : PROSE_WORDS)) {
      return Optional.of(prose(name, cells));
    }
    double[] codes =
        cells.stream()
            .mapToDouble(
                cell -> cell.isEmpty() ? Double.NaN : Collections.binarySearch(distinct, cell))
            .toArray();
    return repeats ? Optional.of(of(name, ColumnKind.CATEGORY, codes, distinct)) : Optional.empty();
  }

  private static SampledColumn prose(String name, List<String> cells) {
    Map<String, Integer> places = new LinkedHashMap<>();
    int[][] words = new int[cells.size()][];
    List<List<String>> split = Parallel.map(cells.size(), row -> ProseWords.of(cells.get(row)));
    Arrays.setAll(
        words,
        row ->
            split.get(row).stream()
                .mapToInt(word -> places.computeIfAbsent(word, unused -> places.size()))
                .toArray());
    return new SampledColumn(
        name,
        ColumnKind.TEXT,
        cells.stream().mapToDouble(cell -> cell.isEmpty() ? Double.NaN : 0).toArray(),
        List.copyOf(places.keySet()),
        words,
        cells,
        true);
  }

  /** A model's columns, from each row's input values. Word counts have too many, and give none. */
  public static List<SampledColumn> fitted(Model model, List<double[]> rows) {
    Map<Integer, Encoding.Categories> categories = model.declaredCategories();
    List<String> names = model.columns();
    List<SampledColumn> columns = new ArrayList<>();
    for (int column = 0; column < model.profiledColumns(); column++) {
      double[] values = new double[rows.size()];
      for (int row = 0; row < values.length; row++) {
        values[row] = rows.get(row)[column] + 0.0;
      }
      Encoding.Categories known = categories.get(column);
      columns.add(
          known == null
              ? of(
                  names.get(column),
                  model.isDate(column) ? ColumnKind.DATE : ColumnKind.NUMBER,
                  values,
                  List.of())
              : of(
                  names.get(column),
                  ColumnKind.CATEGORY,
                  codes(values, known.values()),
                  IntStream.range(0, known.values().length).mapToObj(known::label).toList()));
    }
    return columns;
  }

  /** Whether its values are numbers or dates. */
  public boolean isOrdered() {
    return kind == ColumnKind.NUMBER || kind == ColumnKind.DATE;
  }

  /** The values of those of the rows that have the cell, rising. */
  public double[] sorted(int[] rows) {
    return Quantiles.sortedPresent(Arrays.stream(rows).mapToDouble(row -> values[row]).toArray());
  }

  /** The places among the labels of a row's category or words. */
  int[] tokens(int row) {
    if (kind == ColumnKind.TEXT) {
      return words[row];
    }
    return Double.isNaN(values[row]) ? new int[0] : new int[] {(int) values[row]};
  }

  SampledColumn select(int[] rows) {
    boolean text = kind == ColumnKind.TEXT;
    return new SampledColumn(
        name,
        kind,
        Arrays.stream(rows).mapToDouble(row -> values[row]).toArray(),
        labels,
        text ? Arrays.stream(rows).mapToObj(row -> words[row]).toArray(int[][]::new) : words,
        text ? Arrays.stream(rows).mapToObj(texts::get).toList() : texts,
        naming);
  }
}
