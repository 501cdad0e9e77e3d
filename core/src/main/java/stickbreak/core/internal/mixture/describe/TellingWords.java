package stickbreak.core.internal.mixture.describe;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import stickbreak.core.internal.runtime.math.Indices;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Vectors;

/** The words of one column of text that set some rows apart from the rest. */
final class TellingWords {
  private static final int LEAST_ROWS = 3;

  /** In standard errors. Chance alone takes a few of many words beyond 3. */
  private static final double LEAST_EXCESS = 4;

  private final SampledColumn column;

  /** By word, the rows that have it. */
  private final int[] totals;

  TellingWords(SampledColumn column) {
    this.column = column;
    totals = count(Indices.all(column.values().length));
  }

  private int[] count(int[] rows) {
    int[] counts = new int[column.labels().size()];
    for (int row : rows) {
      for (int word : column.words()[row]) {
        counts[word]++;
      }
    }
    return counts;
  }

  /**
   * By what each adds to the divergence of these rows from the others; the commonest if there are
   * no others.
   */
  List<OtherColumn.Share> of(int[] rows, int most) {
    int[] own = count(rows);
    int all = column.values().length;
    int[] telling =
        Indices.where(
            own.length,
            word -> {
              if (own[word] < LEAST_ROWS || rows.length == all) {
                return own[word] >= LEAST_ROWS;
              }
              double share = totals[word] / (double) all;
              double variance =
                  rows.length * share * (1 - share) * (1 - rows.length / (double) all);
              return own[word] - rows.length * share > LEAST_EXCESS * Math.sqrt(variance);
            });
    IntToDoubleFunction divergence =
        word ->
            rows.length == all
                ? own[word]
                : own[word]
                    * Logs.log(
                        own[word]
                            * (all - rows.length + 1.0)
                            / rows.length
                            / (totals[word] - own[word] + 1));
    return Arrays.stream(
            Vectors.order(telling.length, at -> -divergence.applyAsDouble(telling[at])))
        .limit(most)
        .mapToObj(
            at ->
                new OtherColumn.Share(
                    column.labels().get(telling[at]), own[telling[at]] / (double) rows.length))
        .toList();
  }
}
