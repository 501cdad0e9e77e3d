package stickbreak.core.internal.runtime.data;

import static stickbreak.core.internal.runtime.data.Rows.TILE;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import stickbreak.core.internal.runtime.math.Indices;
import stickbreak.core.internal.runtime.math.Vectors;
import stickbreak.core.internal.runtime.math.Weights;

/** Orders rows so that a tile's rows lie close together, and far components can skip it. */
public final class LocalityOrder {
  private LocalityOrder() {}

  public static int[] of(Rows rows) {
    int[] order = Indices.all(rows.size());
    halve(rows, order, 0, order.length);
    return order;
  }

  /** As a k-d tree: cuts between tiles, across the widest column. */
  private static void halve(Rows rows, int[] order, int from, int to) {
    if (to - from <= TILE) {
      return;
    }
    int[] part = Arrays.copyOfRange(order, from, to);
    double[] widths = new double[rows.columns()];
    Arrays.setAll(
        widths,
        column -> {
          DoubleSummaryStatistics values =
              Arrays.stream(part).mapToDouble(row -> rows.value(row, column)).summaryStatistics();
          return values.getMax() - values.getMin();
        });
    int widest = Weights.largest(widths);
    int[] rising = Vectors.order(part.length, index -> rows.value(part[index], widest));
    for (int index = 0; index < part.length; index++) {
      order[from + index] = part[rising[index]];
    }
    int middle = from + (part.length + TILE - 1) / TILE / 2 * TILE;
    halve(rows, order, from, middle);
    halve(rows, order, middle, to);
  }
}
