package stickbreak.core.internal.mixture.describe;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.mixture.model.ColumnKind;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.runtime.engine.Parallel;
import stickbreak.core.internal.runtime.math.Buckets;
import stickbreak.core.internal.runtime.math.Quantiles;

/**
 * One cluster in a column that the fit did not use. Its JSON is part of summary.json.
 *
 * @param rows those of the cluster that it comes from, which in a large table are a sample
 * @param values the commonest categories, or the telling words, with their shares of the rows that
 *     have the cell, or for words of all the rows
 * @param typicalTexts those of the cluster's most typical rows
 */
public record OtherColumn(
    String column,
    ColumnKind kind,
    int rows,
    double missingShare,
    @Nullable Numbers numbers,
    @Nullable DateRange dates,
    List<Share> values,
    List<String> typicalTexts)
    implements Serializable {
  private static final int MOST_CATEGORIES = 5;
  private static final int MOST_WORDS = 10;
  private static final int MOST_TEXTS = 3;

  /** The figures of a column of numbers, as a profile has them for the fitted ones. */
  public record Numbers(
      double centre,
      double spread,
      double lowerQuartile,
      double median,
      double upperQuartile,
      double zeroShare)
      implements Serializable {
    static Numbers of(double[] sorted, int rows) {
      double mean = Arrays.stream(sorted).sum() / sorted.length;
      return new Numbers(
          mean,
          Math.sqrt(
              Arrays.stream(sorted).map(value -> (value - mean) * (value - mean)).sum()
                  / sorted.length),
          Quantiles.at(sorted, 0.25),
          Quantiles.at(sorted, 0.5),
          Quantiles.at(sorted, 0.75),
          Arrays.stream(sorted).filter(value -> value == 0).count() / (double) rows);
    }
  }

  /** A category or a word. */
  public record Share(String value, double share) implements Serializable {}

  /** By the place of the cluster. One with no row in the sample has none. */
  public static List<List<OtherColumn>> all(Model model, RowSample sample) {
    Buckets members = sample.byCluster(model);
    Map<String, TellingWords> words = new HashMap<>();
    sample.others().stream()
        .filter(column -> column.kind() == ColumnKind.TEXT)
        .forEach(column -> words.put(column.name(), new TellingWords(column)));
    return Parallel.map(
        model.clusters(),
        place -> {
          int[] rows = members.of(place);
          int[] typical = words.isEmpty() ? rows : sample.byTypicality(rows);
          return sample.others().stream()
              .filter(column -> rows.length > 0)
              .map(column -> of(column, rows, typical, words.get(column.name())))
              .toList();
        });
  }

  private static OtherColumn of(
      SampledColumn column, int[] rows, int[] typical, @Nullable TellingWords words) {
    double[] sorted = column.sorted(rows);
    boolean any = sorted.length > 0;
    return new OtherColumn(
        column.name(),
        column.kind(),
        rows.length,
        (rows.length - sorted.length) / (double) rows.length,
        any && column.kind() == ColumnKind.NUMBER ? Numbers.of(sorted, rows.length) : null,
        any && column.kind() == ColumnKind.DATE
            ? DateRange.of(column.name(), sorted, sorted[0], sorted[sorted.length - 1])
            : null,
        words != null
            ? words.of(rows, MOST_WORDS)
            : column.isOrdered() ? List.of() : commonest(column, sorted),
        words == null
            ? List.of()
            : Arrays.stream(typical)
                .mapToObj(column.texts()::get)
                .filter(text -> !text.isEmpty())
                .distinct()
                .limit(MOST_TEXTS)
                .toList());
  }

  private static List<Share> commonest(SampledColumn column, double[] codes) {
    Map<Integer, Integer> counts = new TreeMap<>();
    Arrays.stream(codes).forEach(code -> counts.merge((int) code, 1, Integer::sum));
    return counts.entrySet().stream()
        .sorted(Comparator.comparingInt(each -> -each.getValue()))
        .limit(MOST_CATEGORIES)
        .map(
            each ->
                new Share(
                    column.labels().get(each.getKey()), each.getValue() / (double) codes.length))
        .toList();
  }

  public OtherColumn withoutRowValues() {
    return new OtherColumn(
        column,
        kind,
        rows,
        missingShare,
        numbers,
        dates == null ? null : dates.withoutEnds(),
        values,
        List.of());
  }
}
