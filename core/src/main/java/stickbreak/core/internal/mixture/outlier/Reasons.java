package stickbreak.core.internal.mixture.outlier;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.runtime.data.InputRow;
import stickbreak.core.internal.runtime.math.Indices;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Vectors;

/** Finds the columns that make a row odd, by making its cells missing until it is odd no more. */
final class Reasons {
  private static final int MOST = 3;

  /** Of a wide row, only the cells furthest from their columns' means are tried. */
  private static final int MOST_TRIED = 24;

  private static final int MOST_WORDS_TRIED = 200;

  /**
   * A cell that explains nearly as much as the best is odd with it, as in a pair that disagrees.
   */
  private static final double NEARLY = 0.85;

  /** A row that is left with a higher tail probability needs no further reason. */
  private static final double STILL_ODD = 0.01;

  private final BitSet used;
  private final boolean words;
  private final double[] means;
  private final double[] spreads;

  Reasons(Model model) {
    used = model.usedColumns();
    words = model.encoding().words().length > 0;
    Model whole = model.withClusters(1);
    boolean wide = !words && used.cardinality() > MOST_TRIED;
    means = wide ? whole.clusterMean(0) : new double[0];
    spreads = wide ? whole.clusterSpread(0) : new double[0];
  }

  List<Integer> of(InputRow given, ToDoubleFunction<InputRow> logTail) {
    InputRow row = words ? given.toSparse() : InputRow.dense(given.toDense().clone());
    double[] values = row.values();
    int[] tried = candidates(row);
    List<Integer> found = new ArrayList<>();
    double now = logTail.applyAsDouble(row);
    do {
      double[] gains = new double[tried.length];
      for (int at = 0; at < tried.length; at++) {
        double value = values[tried[at]];
        values[tried[at]] = Double.NaN;
        gains[at] =
            Double.isNaN(value) ? Double.NEGATIVE_INFINITY : logTail.applyAsDouble(row) - now;
        values[tried[at]] = value;
      }
      int[] order = Vectors.order(tried.length, at -> -gains[at]);
      if (order.length == 0 || (!found.isEmpty() && !(gains[order[0]] > 0))) {
        break;
      }
      for (int at : order) {
        if (found.size() < MOST && (at == order[0] || gains[at] > NEARLY * gains[order[0]])) {
          found.add(row.column(tried[at]));
          values[tried[at]] = Double.NaN;
        }
      }
      now = logTail.applyAsDouble(row);
    } while (found.size() < MOST && now < Logs.log(STILL_ODD));
    return found;
  }

  /** By their places among the row's stored values. */
  private int[] candidates(InputRow row) {
    double[] values = row.values();
    int[] present =
        Indices.where(values.length, at -> used.get(row.column(at)) && !Double.isNaN(values[at]));
    if (means.length == 0) {
      return largest(present, at -> values[at], words ? MOST_WORDS_TRIED : MOST_TRIED);
    }
    // A category has no spread, so all that shows is whether it is the commonest.
    return Indices.concat(
        largest(
            Arrays.stream(present).filter(at -> spreads[at] > 0).toArray(),
            at -> Math.abs(values[at] - means[at]) / spreads[at],
            MOST_TRIED),
        largest(
            Arrays.stream(present).filter(at -> !(spreads[at] > 0)).toArray(),
            at -> values[at] == means[at] ? 0 : 1,
            MOST_TRIED));
  }

  private static int[] largest(int[] places, IntToDoubleFunction size, int most) {
    return places.length <= most
        ? places
        : Arrays.stream(Vectors.order(places.length, at -> -size.applyAsDouble(places[at])))
            .limit(most)
            .map(at -> places[at])
            .toArray();
  }
}
