package stickbreak.core.internal.mixture.stream;

import java.util.Arrays;
import java.util.List;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.Statistics;
import stickbreak.core.internal.bayes.family.TileTerms;
import stickbreak.core.internal.bayes.family.WeightedDensities;
import stickbreak.core.internal.inference.variational.Responsibilities;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.kernel.Kernels;
import stickbreak.core.internal.runtime.math.Indices;
import stickbreak.core.internal.runtime.math.Logs;

/**
 * Rows shared among components by their probabilities. A row that the background, the mixture's
 * last density, explains best is an outlier, and goes to none.
 *
 * @param components the rows of each
 * @param likeliest by row; −1 for an outlier
 * @param logDensities by row, under the whole mixture
 */
record SoftAssignments(List<Responsibilities> components, int[] likeliest, double[] logDensities) {
  private static final float CUTOFF = 7;

  static SoftAssignments of(Rows rows, WeightedDensities mixture) {
    int count = mixture.size() - 1;
    Responsibilities.Builder[] builders = new Responsibilities.Builder[count];
    Arrays.setAll(builders, unused -> new Responsibilities.Builder());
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
        float[] relative = terms.weights(slot);
        for (int lane = 0; k < count && lane < lanes; lane++) {
          if (relative[lane] > 0 && likeliest[first + lane] >= 0) {
            builders[k].add(first + lane, relative[lane] / totals[lane]);
          }
        }
      }
    }
    return new SoftAssignments(
        Arrays.stream(builders).map(Responsibilities.Builder::build).toList(),
        likeliest,
        logDensities);
  }

  List<Statistics> statistics(Family family, Rows rows) {
    return components.stream().map(each -> each.statistics(family, rows)).toList();
  }

  int[] outliers() {
    return Indices.where(likeliest.length, row -> likeliest[row] < 0);
  }
}
