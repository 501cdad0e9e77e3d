package stickbreak.core.internal.mixture.grouping;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import stickbreak.core.internal.bayes.family.MeanCovariance;
import stickbreak.core.internal.bayes.family.Posterior;
import stickbreak.core.internal.bayes.family.TileTerms;
import stickbreak.core.internal.bayes.family.WeightedDensities;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.kernel.Kernels;
import stickbreak.core.internal.runtime.math.Vectors;

/**
 * The tree for families with no geometry. Groups whose rows are often taken for each other's are
 * one cluster; the rest are joined by their overlap, and last by the closeness of their parameters.
 */
final class OverlapTree {
  private static final int MOST_ROWS = 10_000;
  private static final float CUTOFF = 20;

  /** Two equal Gaussians share this much of their rows at about 2.2 standard deviations apart. */
  private static final double ONE_CLUSTER = 0.2;

  private final List<Posterior> components;

  /** Σ rₖ·rₗ over the rows, for responsibilities r. */
  private final double[][] shared;

  OverlapTree(List<Posterior> components, WeightedDensities densities, Rows sample) {
    this.components = components;
    shared = new double[components.size()][components.size()];
    Rows rows = sample.first(MOST_ROWS);
    TileTerms terms = new TileTerms(Kernels.create(rows.columns()), densities, CUTOFF);
    for (int tile = 0; tile < rows.tiles(); tile++) {
      terms.compute(rows, tile);
      terms.exponentiate();
      for (int lane = 0; lane < rows.sizeOf(tile); lane++) {
        add(terms, lane);
      }
    }
  }

  private void add(TileTerms terms, int lane) {
    double total = terms.totals()[lane];
    for (int one = 0; one < terms.slots(); one++) {
      for (int other = 0; terms.weights(one)[lane] > 0 && other < terms.slots(); other++) {
        shared[terms.component(one)][terms.component(other)] +=
            terms.weights(one)[lane] / total * terms.weights(other)[lane] / total;
      }
    }
  }

  Grouping build() {
    Agglomeration groups =
        new Agglomeration(
            components.stream()
                .map(each -> new MeanCovariance(each.count(), new double[0], new double[0]))
                .toList());
    groups.run(
        (first, second) ->
            overlap(first, second) >= ONE_CLUSTER
                ? overlap(first, second)
                : Agglomeration.Affinity.NEVER);
    int clusters = groups.size();
    groups.run(
        (first, second) ->
            overlap(first, second) > 1e-3 ? overlap(first, second) : -meanDistance(first, second));
    return new Grouping(groups.tree(), List.of(clusters));
  }

  /** The share of the smaller group's rows that the other could claim. */
  private double overlap(Group first, Group second) {
    return sum(first, second, (one, other) -> shared[one][other])
        / (1 + Math.min(rows(first), rows(second)));
  }

  private double rows(Group group) {
    return Arrays.stream(group.components()).mapToDouble(k -> Vectors.sum(shared[k])).sum();
  }

  private double meanDistance(Group first, Group second) {
    return sum(
            first,
            second,
            (one, other) ->
                Vectors.squaredDistance(components.get(one).mean(), components.get(other).mean()))
        / (first.components().length * second.components().length);
  }

  private static double sum(Group first, Group second, ToDoubleBiFunction<Integer, Integer> term) {
    double sum = 0;
    for (int one : first.components()) {
      for (int other : second.components()) {
        sum += term.applyAsDouble(one, other);
      }
    }
    return sum;
  }
}
