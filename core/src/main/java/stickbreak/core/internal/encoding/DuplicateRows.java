package stickbreak.core.internal.encoding;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import stickbreak.core.internal.runtime.data.InputRow;
import stickbreak.core.internal.runtime.math.Logs;

/**
 * Copies of whole rows, as a join or a repeated export leaves them. A search that saw the copies
 * would give each distinct row a component.
 */
final class DuplicateRows {
  private static final double COMMON_SHARE = 0.1;

  /** Fewer distinct rows than this are best taken for the clusters themselves. */
  private static final int LEAST_DISTINCT = 30;

  /**
   * Rounding explains the copies unless the columns' values allow this power of the distinct rows.
   */
  private static final double LEAST_POWER = 1.5;

  private DuplicateRows() {}

  /** Each distinct row once, if copies are common and rounding does not explain them. */
  static <T> List<T> thin(List<T> sample, Function<T, InputRow> cells, int[] measured) {
    if (measured.length < 2) {
      return sample;
    }
    Set<Long> seen = new HashSet<>();
    List<T> distinct =
        sample.stream().filter(row -> seen.add(cells.apply(row).cellHash())).toList();
    if (distinct.size() < LEAST_DISTINCT || distinct.size() > (1 - COMMON_SHARE) * sample.size()) {
      return sample;
    }
    double logCombinations = 0;
    for (int column : measured) {
      logCombinations +=
          Logs.log(
              (double)
                  distinct.stream()
                      .mapToDouble(row -> cells.apply(row).get(column))
                      .distinct()
                      .count());
    }
    return logCombinations > LEAST_POWER * Logs.log(distinct.size()) ? distinct : sample;
  }
}
