package stickbreak.core.internal.inference.variational;

import java.util.Arrays;
import java.util.List;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.Statistics;
import stickbreak.core.internal.runtime.math.Buckets;
import stickbreak.core.internal.runtime.math.Rng;

/**
 * Sample rows and their k-means cells. The rows of each cell stand together, so that a tile can
 * skip most components.
 */
record KMeansCells(WeightedRows subset, int[] labels, int count) {
  static KMeansCells of(WeightedRows sample, int count, Rng rng) {
    return of(sample, KMeans.labels(sample, count, rng), count);
  }

  static KMeansCells of(WeightedRows sample, int[] cells, int count) {
    int[] order = Buckets.of(cells, count).indices();
    return new KMeansCells(
        sample.part(new Responsibilities(order, sample.weightsOf(order))),
        Arrays.stream(order).map(row -> cells[row]).toArray(),
        count);
  }

  List<Statistics> statistics(Family family) {
    return subset.statistics(family, labels, count);
  }
}
