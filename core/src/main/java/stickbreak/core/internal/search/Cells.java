package stickbreak.core.internal.search;

import java.util.Arrays;
import java.util.List;
import stickbreak.core.internal.data.Rows;
import stickbreak.core.internal.family.Family;
import stickbreak.core.internal.family.Statistics;
import stickbreak.core.internal.math.Buckets;
import stickbreak.core.internal.math.Rng;

/**
 * Sample rows and their k-means cells. The rows of each cell stand together, so that a tile can
 * skip most components.
 */
record Cells(Patch patch, int[] labels, int count) {
  static Cells of(Rows rows, Background background, int count, Rng rng) {
    int[] cells = KMeans.labels(Patch.whole(rows, background), count, rng);
    int[] order = Buckets.of(cells, count).indices();
    return new Cells(
        Patch.whole(rows.select(order), background),
        Arrays.stream(order).map(row -> cells[row]).toArray(),
        count);
  }

  List<Statistics> statistics(Family family) {
    return patch.statistics(family, labels, count);
  }
}
