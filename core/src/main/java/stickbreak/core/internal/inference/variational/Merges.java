package stickbreak.core.internal.inference.variational;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.Posterior;
import stickbreak.core.internal.runtime.math.Vectors;

/** Merges of two components, whose gains follow from the statistics and the pair's entropy. */
record Merges(Family family, List<Posterior> components, PairEntropies entropies) {
  private static final int PARTNERS = 3;

  /** With the components that share most rows, and with the nearest, which may share none. */
  List<Replacement> of(int component) {
    Posterior own = components.get(component);
    IntStream nearest =
        Arrays.stream(
                Vectors.order(
                    components.size(),
                    k -> Vectors.squaredDistance(own.mean(), components.get(k).mean())))
            .filter(k -> k != component)
            .limit(2);
    return IntStream.concat(Arrays.stream(entropies.neighbours(component, PARTNERS)), nearest)
        .distinct()
        .mapToObj(partner -> merge(component, partner))
        .toList();
  }

  private Replacement merge(int first, int second) {
    Posterior one = components.get(first);
    Posterior other = components.get(second);
    Posterior both = family.posterior(one.statistics().plus(other.statistics()));
    double gain =
        VariationalState.elboTerm(both)
            - VariationalState.elboTerm(one)
            - VariationalState.elboTerm(other)
            - entropies.between(first, second);
    return new Replacement(new int[] {first, second}, List.of(both), gain);
  }
}
