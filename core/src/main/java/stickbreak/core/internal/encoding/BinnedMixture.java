package stickbreak.core.internal.encoding;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.Erfc;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Vectors;

/**
 * One column's values in bins, to which mixtures of a few Gaussians are fitted by EM (McLachlan and
 * Jones, 1988). The chances of bins need no Jacobian, and neither ties nor wild values rule them.
 *
 * @param edges between the bins; the first and the last bin are open
 * @param shares of the values in each bin
 */
record BinnedMixture(double[] edges, double[] shares, int values) {
  private static final int BINS = 40;
  private static final int MOST_HUMPS = 4;
  private static final int STEPS = 25;

  /** Nats for each row that a further hump costs, beside Akaike's penalty. */
  private static final double HUMP_COST = 0.04;

  /** The bins are narrowest in the tails, and no edge lies on a value. */
  static BinnedMixture of(double[] sorted) {
    int[] starts =
        IntStream.range(1, BINS)
            .map(bin -> (int) (sorted.length * (1 - StrictMath.cos(Math.PI * bin / BINS)) / 2))
            .map(start -> afterTies(sorted, Math.max(1, start)))
            .filter(start -> start < sorted.length)
            .distinct()
            .toArray();
    return new BinnedMixture(
        Arrays.stream(starts).mapToDouble(at -> sorted[at - 1] / 2 + sorted[at] / 2).toArray(),
        IntStream.rangeClosed(0, starts.length)
            .mapToDouble(
                bin ->
                    ((bin < starts.length ? starts[bin] : sorted.length)
                            - (bin > 0 ? starts[bin - 1] : 0))
                        / (double) sorted.length)
            .toArray(),
        sorted.length);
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
    double[] mapped = Arrays.stream(edges).map(map).toArray();
    double range = mapped[mapped.length - 1] - mapped[0];
    double[] unit = Arrays.stream(mapped).map(edge -> (edge - mapped[0]) / range).toArray();
    return IntStream.rangeClosed(1, MOST_HUMPS)
        .mapToDouble(
            humps ->
                Math.max(ascend(unit, humps, false), ascend(unit, humps, true))
                    - humps * (HUMP_COST + 3.0 / values))
        .max()
        .orElseThrow();
  }

  /** The humps start on equal shares of the rows, or between the widest bins. */
  private double ascend(double[] edges, int humps, boolean byGaps) {
    int bins = shares.length;
    double[] middles = new double[bins];
    double[] widths = new double[bins];
    for (int bin = 0; bin < bins; bin++) {
      int inner = Math.max(1, Math.min(bins - 2, bin));
      widths[bin] = edges[inner] - edges[inner - 1];
      middles[bin] = bin == 0 ? -widths[0] / 2 : edges[bin - 1] + widths[bin] / 2;
    }
    int[] gaps = Vectors.order(bins - 2, inner -> -widths[inner + 1]);
    double[][] held = new double[humps][bins];
    for (int bin = 0; bin < bins; bin++) {
      int own = bin;
      int hump =
          byGaps
              ? (int) Arrays.stream(gaps).limit(humps - 1L).filter(gap -> gap + 1 < own).count()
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
