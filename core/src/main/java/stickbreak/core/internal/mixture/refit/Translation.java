package stickbreak.core.internal.mixture.refit;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.runtime.data.InputRow;
import stickbreak.core.internal.runtime.data.Roles;
import stickbreak.core.internal.runtime.math.Indices;
import stickbreak.core.internal.runtime.settings.SettingException;

/** Puts today's rows into an earlier model's columns and category codes, by their names. */
final class Translation implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final Pattern ELEMENT = Pattern.compile(".*\\[\\d+]");

  /** By today's column, the earlier one or −1. */
  private final int[] earlierColumns;

  private final int earlierWidth;

  /** Used by the earlier model, and absent today. */
  private final int[] absent;

  /** By today's column and code, the earlier code or NaN. */
  private final Map<Integer, double[]> codes = new HashMap<>();

  Translation(List<String> names, Roles roles, Model earlier) {
    earlierColumns = match(names, earlier.columns());
    earlierWidth = earlier.columns().size();
    BitSet used = earlier.usedColumns();
    BitSet lacking = (BitSet) used.clone();
    Map<Integer, List<String>> earlierLabels = earlier.roles().labels();
    for (int column = 0; column < earlierColumns.length; column++) {
      int other = earlierColumns[column];
      if (other < 0
          || !used.get(other)
          || roles.labels().containsKey(column) != earlierLabels.containsKey(other)) {
        earlierColumns[column] = -1;
        continue;
      }
      lacking.clear(other);
      if (roles.labels().containsKey(column)) {
        codes.put(
            column,
            recode(
                roles.labels().getOrDefault(column, List.of()),
                earlierLabels.getOrDefault(other, List.of())));
      }
    }
    if (2 * lacking.cardinality() >= used.cardinality()) {
      throw new SettingException(
          "{previous} was fitted on other columns, such as '%s': give a model that shares over half"
              + " of its columns with this input, or drop it.",
          earlier.columns().get(Math.max(0, lacking.nextSetBit(0))));
    }
    absent = lacking.stream().toArray();
  }

  /**
   * By name in any letter case. A vector with no names stands for as many columns in their order.
   */
  private static int[] match(List<String> names, List<String> earlier) {
    if (names.size() == earlier.size()
        && (names.equals(earlier) || isVector(names) != isVector(earlier))) {
      return Indices.all(names.size());
    }
    Map<String, Integer> places = new HashMap<>();
    IntStream.range(0, earlier.size())
        .forEach(place -> places.put(earlier.get(place).toLowerCase(Locale.ROOT), place));
    return names.stream()
        .mapToInt(
            name -> Objects.requireNonNullElse(places.remove(name.toLowerCase(Locale.ROOT)), -1))
        .toArray();
  }

  private static boolean isVector(List<String> names) {
    return names.stream().allMatch(ELEMENT.asMatchPredicate());
  }

  private static double[] recode(List<String> labels, List<String> earlier) {
    Map<String, Double> places = new HashMap<>();
    IntStream.range(0, earlier.size())
        .forEach(code -> places.put(earlier.get(code), (double) code));
    return labels.stream().mapToDouble(label -> places.getOrDefault(label, Double.NaN)).toArray();
  }

  /** The earlier model's column for one of today's, or −1. */
  int earlierColumn(int column) {
    return earlierColumns[column];
  }

  InputRow toEarlier(InputRow row) {
    Map<Integer, Double> cells = new TreeMap<>();
    Arrays.stream(absent).forEach(column -> cells.put(column, Double.NaN));
    for (int stored = 0; stored < row.values().length; stored++) {
      if (earlierColumns[row.column(stored)] >= 0) {
        cells.put(earlierColumns[row.column(stored)], row.values()[stored]);
      }
    }
    codes.forEach(
        (column, earlier) ->
            cells.put(
                earlierColumns[column],
                Double.isNaN(row.get(column)) ? Double.NaN : earlier[(int) row.get(column)]));
    return InputRow.sparse(
        earlierWidth,
        cells.keySet().stream().mapToInt(column -> column).toArray(),
        cells.values().stream().mapToDouble(value -> value).toArray());
  }

  /**
   * The row with its cells missing where either model has no use for them, so that densities
   * compare.
   */
  InputRow shared(InputRow row, BitSet usedToday) {
    double[] values = row.values().clone();
    for (int stored = 0; stored < values.length; stored++) {
      if (earlierColumns[row.column(stored)] < 0 || !usedToday.get(row.column(stored))) {
        values[stored] = Double.NaN;
      }
    }
    return new InputRow(row.columns(), row.indices(), values, row.weight());
  }
}
