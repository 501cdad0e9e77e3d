package stickbreak.core.internal.mixture.grouping;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import stickbreak.core.internal.bayes.family.MeanCovariance;
import stickbreak.core.internal.bayes.family.WeightedDensities;
import stickbreak.core.internal.mixture.model.Tree;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.math.Buckets;
import stickbreak.core.internal.runtime.math.Cholesky;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Vectors;

/**
 * FOLD (Dombowsky and Dunson): rows belong together when the kernels that they are drawn into are
 * close in Hellinger distance. The rows' distances are R·D·Rᵀ, for responsibilities R and component
 * distances D, so their averages over components need only K × K sums.
 */
final class FoldTree {
  private static final int MOST_ROWS = 20_000;

  private final List<MeanCovariance> components;

  /** The mean distance between a row of one component and a row of another. */
  private final DMatrixRMaj distances;

  FoldTree(List<MeanCovariance> components, WeightedDensities densities, Rows sample, long key) {
    this.components = components;
    int count = components.size();
    Rows rows = sample.first(MOST_ROWS);
    int[] assigned = densities.likeliest(rows);
    int[] drawn = densities.draw(rows, key);
    Buckets members = Buckets.of(assigned, count);
    DMatrixRMaj responsibilities = new DMatrixRMaj(count, count);
    DMatrixRMaj kernels = new DMatrixRMaj(count, count);
    for (int k = 0; k < count; k++) {
      // One row's worth on the diagonal serves components that the sample missed.
      int[] held = members.of(k);
      responsibilities.add(k, k, 1.0 / (held.length + 1));
      for (int row : held) {
        responsibilities.add(k, drawn[row], 1.0 / (held.length + 1));
      }
      for (int other = 0; other < k; other++) {
        kernels.set(k, other, hellinger(components.get(k), components.get(other)));
        kernels.set(other, k, kernels.get(k, other));
      }
    }
    distances =
        CommonOps_DDRM.multTransB(
            CommonOps_DDRM.mult(responsibilities, kernels, null), responsibilities, null);
  }

  static double hellinger(MeanCovariance first, MeanCovariance second) {
    int columns = first.columns();
    double[] gap = Vectors.plus(first.mean(), -1, second.mean());
    Cholesky middle =
        Cholesky.of(
            Vectors.times(Vectors.plus(first.covariance(), 1, second.covariance()), 0.5), columns);
    double logOverlap =
        (Cholesky.of(first.covariance(), columns).logDeterminant()
                    + Cholesky.of(second.covariance(), columns).logDeterminant())
                / 4
            - middle.logDeterminant() / 2
            - Vectors.dot(gap, middle.solve(gap)) / 8;
    return Math.sqrt(Math.max(0, 1 - Logs.exp(logOverlap)));
  }

  /**
   * Average linkage, cut where the risk is least. A pair of rows costs Δ if together and ω(1 − Δ)
   * if apart, with ω = γ/(1 − γ) for the mean distance γ. So a join changes the risk by ∝ Σ (Δ −
   * γ).
   */
  Tree build() {
    Agglomeration groups = new Agglomeration(components);
    Group all = groups.groups().stream().reduce(Group::plus).orElseThrow();
    double mean = meanDistance(all, all);
    Map<Integer, Double> risks = new TreeMap<>();
    Consumer<List<Group>> scorer =
        cut ->
            risks.put(
                cut.size(),
                cut.stream()
                    .mapToDouble(
                        group ->
                            Math.pow(group.blob().count(), 2) * (meanDistance(group, group) - mean))
                    .sum());
    scorer.accept(groups.groups());
    groups.run(
        (first, second) -> -meanDistance(first, second),
        (first, second, cut) -> scorer.accept(cut));
    return new Tree(
        groups.joins(),
        risks.entrySet().stream()
            .sorted(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey)
            .toList());
  }

  private double meanDistance(Group first, Group second) {
    double sum = 0;
    for (int one : first.components()) {
      for (int other : second.components()) {
        sum +=
            components.get(one).count() * components.get(other).count() * distances.get(one, other);
      }
    }
    return sum / (first.blob().count() * second.blob().count());
  }
}
