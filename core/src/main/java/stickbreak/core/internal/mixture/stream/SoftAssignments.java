package stickbreak.core.internal.mixture.stream;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.Statistics;
import stickbreak.core.internal.bayes.family.TileTerms;
import stickbreak.core.internal.bayes.family.WeightedDensities;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.kernel.Kernels;
import stickbreak.core.internal.runtime.math.Logs;

/**
 * Rows shared among components by their probabilities. A row that the background, the mixture's
 * last density, explains best is a stray, and goes to none.
 *
 * @param members by component, as is {@code weights}
 * @param likeliest by row; −1 for a stray
 * @param logDensities by row, under the whole mixture
 */
record SoftAssignments(int[][] members, float[][] weights, int[] likeliest, double[] logDensities) {
  private static final float CUTOFF = 7;

  static SoftAssignments of(Rows rows, WeightedDensities mixture) {
    int count = mixture.size() - 1;
    int[][] members = new int[count][Rows.TILE];
    float[][] weights = new float[count][Rows.TILE];
    int[] sizes = new int[count];
    int[] likeliest = new int[rows.size()];
    double[] logDensities = new double[rows.size()];
    TileTerms terms = new TileTerms(Kernels.create(rows.columns()), mixture, CUTOFF);
    for (int tile = 0; tile < rows.tiles(); tile++) {
      terms.compute(rows, tile);
      terms.exponentiate();
      int first = tile * Rows.TILE;
      int lanes = rows.sizeOf(tile);
      float[] totals = terms.totals();
      for (int lane = 0; lane < lanes; lane++) {
        int best = terms.likeliest(lane);
        likeliest[first + lane] = best == count ? -1 : best;
        logDensities[first + lane] =
            terms.best()[lane] + (totals[lane] > 1 ? Logs.log(totals[lane]) : 0);
      }
      for (int slot = 0; slot < terms.slots(); slot++) {
        int k = terms.component(slot);
        if (k == count) {
          continue;
        }
        if (sizes[k] + lanes > members[k].length) {
          members[k] = Arrays.copyOf(members[k], 2 * members[k].length);
          weights[k] = Arrays.copyOf(weights[k], members[k].length);
        }
        float[] relative = terms.weights(slot);
        for (int lane = 0; lane < lanes; lane++) {
          if (relative[lane] > 0 && likeliest[first + lane] >= 0) {
            members[k][sizes[k]] = first + lane;
            weights[k][sizes[k]++] = relative[lane] / totals[lane];
          }
        }
      }
    }
    for (int k = 0; k < count; k++) {
      members[k] = Arrays.copyOf(members[k], sizes[k]);
      weights[k] = Arrays.copyOf(weights[k], sizes[k]);
    }
    return new SoftAssignments(members, weights, likeliest, logDensities);
  }

  List<Statistics> statistics(Family family, Rows rows) {
    return IntStream.range(0, members.length)
        .mapToObj(k -> family.of(rows, members[k], weights[k]))
        .toList();
  }

  int[] strays() {
    return IntStream.range(0, likeliest.length).filter(row -> likeliest[row] < 0).toArray();
  }
}
