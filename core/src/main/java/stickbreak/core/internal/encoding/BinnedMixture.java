package stickbreak.core.internal.encoding;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.Erfc;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Vectors;

/**
 * One column's values in bins, to which mixtures of a few Gaussians are fitted by EM (McLachlan and
 * Jones, 1988). The chances of bins need no Jacobian, and neither ties nor wild values rule them.
 *
 * @param edges between the bins; the first and the last bin are open
 * @param quartiles the lower and the upper one of each bin in turn
 * @param shares of the values in each bin
 */
record BinnedMixture(double[] edges, double[] quartiles, double[] shares, int values) {
  private static final int BINS = 40;
  private static final int MOST_HUMPS = 4;
  private static final int STEPS = 25;

  /** Nats for each row that a further hump costs, beside Akaike's penalty. */
  private static final double HUMP_COST = 0.02;

  /** The bins are narrowest in the tails, and end at the widest gaps. No edge lies on a value. */
  static BinnedMixture of(double[] sorted) {
    int count = sorted.length;
    int margin = 1 + count / 100;
    IntStream gaps =
        Arrays.stream(
                Vectors.order(
                    count - 2 * margin, at -> sorted[margin + at - 1] - sorted[margin + at]))
            .limit(MOST_HUMPS - 1)
            .map(at -> margin + at);
    int[] bounds =
        IntStream.concat(
                gaps,
                IntStream.rangeClosed(0, BINS)
                    .map(bin -> (int) (count * (1 - StrictMath.cos(Math.PI * bin / BINS)) / 2)))
            .map(start -> start == 0 ? 0 : afterTies(sorted, start))
            .distinct()
            .sorted()
            .toArray();
    int bins = bounds.length - 1;
    IntUnaryOperator size = bin -> bounds[bin + 1] - bounds[bin];
    return new BinnedMixture(
        Arrays.stream(bounds, 1, bins)
            .mapToDouble(at -> sorted[at - 1] / 2 + sorted[at] / 2)
            .toArray(),
        IntStream.range(0, 2 * bins)
            .mapToDouble(
                at -> sorted[bounds[at / 2] + size.applyAsInt(at / 2) * (1 + 2 * (at % 2)) / 4])
            .toArray(),
        IntStream.range(0, bins)
            .mapToDouble(bin -> size.applyAsInt(bin) / (double) count)
            .toArray(),
        count);
  }

  private static int afterTies(double[] sorted, int from) {
    int at = from;
    while (at < sorted.length && sorted[at] == sorted[at - 1]) {
      at++;
    }
    return at;
  }

  /** The best penalised log likelihood for each row, once the values are mapped. */
  double fit(DoubleUnaryOperator map) {
    if (edges.length < 3) {
      return 0;
    }
    double first = map.applyAsDouble(edges[0]);
    double range = map.applyAsDouble(edges[edges.length - 1]) - first;
    DoubleUnaryOperator unit = map.andThen(value -> (value - first) / range);
    BinnedMixture mapped =
        new BinnedMixture(
            Arrays.stream(edges).map(unit).toArray(),
            Arrays.stream(quartiles).map(unit).toArray(),
            shares,
            values);
    return IntStream.rangeClosed(1, MOST_HUMPS)
        .mapToDouble(
            humps ->
                Math.max(mapped.ascend(humps, false), mapped.ascend(humps, true))
                    - humps * (HUMP_COST + 3.0 / values))
        .max()
        .orElseThrow();
  }

  /** The humps start on equal numbers of bins, or between the widest gaps. */
  private double ascend(int humps, boolean byGaps) {
    int bins = shares.length;
    double[] middles = new double[bins];
    double[] widths = new double[bins];
    for (int bin = 0; bin < bins; bin++) {
      // The open bins may hold wild values.
      double low = Math.max(-1, Math.min(2, quartiles[2 * bin]));
      double high = Math.max(-1, Math.min(2, quartiles[2 * bin + 1]));
      middles[bin] = (low + high) / 2;
      widths[bin] = 2 * (high - low);
    }
    int[] gaps =
        Vectors.order(
            bins - 1,
            bin -> (middles[bin] - middles[bin + 1]) * Math.min(shares[bin], shares[bin + 1]));
    double[][] held = new double[humps][bins];
    for (int bin = 0; bin < bins; bin++) {
      int own = bin;
      int hump =
          byGaps
              ? (int) Arrays.stream(gaps).limit(humps - 1L).filter(gap -> gap < own).count()
              : bin * humps / bins;

      held[hump][bin] = shares[bin];
    }
    double fit = 0;
    for (int step = 0; step < (humps == 1 ? 1 : STEPS); step++) {
      double[] totals = new double[bins];
      for (double[] hump : held) {
        toChances(hump, edges, middles, widths);
        Vectors.add(totals, 1, hump);
      }
      fit = 0;
      for (int bin = 0; bin < bins; bin++) {
        double total = Math.max(1e-12, totals[bin]);
        fit += shares[bin] * Logs.log(total);
        for (double[] hump : held) {
          hump[bin] *= shares[bin] / total;
        }
      }
    }
    return fit;
  }

  /** Turns a hump's share of each bin into its weighted chance of it, under their moments. */
  private static void toChances(double[] hump, double[] edges, double[] middles, double[] widths) {
    double weight = Vectors.sum(hump) + 1e-300;
    double mean = Vectors.dot(hump, middles) / weight;
    double variance = 1e-18;
    for (int bin = 0; bin < hump.length; bin++) {
      double gap = middles[bin] - mean;
      variance += hump[bin] / weight * (gap * gap + widths[bin] * widths[bin] / 12);
    }
    double below = 0;
    for (int bin = 0; bin < hump.length; bin++) {
      double upTo =
          bin < edges.length ? Erfc.value((mean - edges[bin]) / Math.sqrt(2 * variance)) / 2 : 1;
      hump[bin] = weight * (upTo - below);
      below = upTo;
    }
  }
}
