package stickbreak.core.internal.inference.variational;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.Posterior;
import stickbreak.core.internal.runtime.engine.Parallel;
import stickbreak.core.internal.runtime.math.Indices;
import stickbreak.core.internal.runtime.math.Keys;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Rng;

/** Finds, on the driver's sample, the splits and deletions that are worth a trial on all rows. */
final class SampleProposals {

  private final WeightedRows sample;
  private final List<Posterior> tried = new ArrayList<>();

  SampleProposals(WeightedRows sample) {
    this.sample = sample;
  }

  /** For the components that have changed since they were last tried. The gains mean nothing. */
  List<Replacement> propose(Elbo objective, Elbo.State state, long key) {
    List<Posterior> components = state.components();
    int[] fresh = CoordinateAscent.changed(components, tried);
    if (fresh.length == 0) {
      return List.of();
    }
    Arrays.stream(fresh).forEach(k -> tried.add(components.get(k)));
    WeightedRows.Assignment assignment = sample.assign(objective.densities(components));
    List<Posterior> seen =
        objective.posteriors(ElboSummary.of(objective.family(), sample.rows(), assignment));
    Proposals proposals =
        new Proposals(
            sample,
            objective.family(),
            new VariationalState(seen, assignment.responsibilities(), assignment.rest()));
    return Parallel.flatMap(
        fresh.length,
        index -> {
          int k = fresh[index];
          List<Replacement> moves = new ArrayList<>();
          for (Replacement split : proposals.splits(k, new Rng(Keys.child(key, k)))) {
            moves.add(
                scaled(objective.family(), split, components.get(k).count() / seen.get(k).count()));
          }
          // More rows only add to the evidence for a component that the sample supports.
          if (components.size() > 1
              && (seen.get(k).count() < Proposals.LEAST_ROWS_TO_SPLIT
                  || proposals.deletions(k).stream()
                      .anyMatch(
                          move ->
                              move.gain() + Math.max(0, -Logs.log(objective.concentration()))
                                  > 0))) {
            moves.add(deletion(state, k));
          }
          return moves;
        });
  }

  /** Lets the components be tried again, because another move came before theirs. */
  void retry(Posterior component) {
    tried.removeIf(old -> CoordinateAscent.alike(old, component));
  }

  void retryAll() {
    tried.clear();
  }

  private static Replacement scaled(Family family, Replacement move, double factor) {
    return new Replacement(
        move.replaced(),
        move.replacements().stream()
            .map(part -> family.posterior(family.extrapolate(part.statistics(), factor)))
            .toList(),
        0);
  }

  private static Replacement deletion(Elbo.State state, int component) {
    int[] recipients = state.entropies().neighbours(component, Proposals.RECIPIENTS);
    return new Replacement(
        Indices.concat(new int[] {component}, recipients),
        Arrays.stream(recipients).mapToObj(state.components()::get).toList(),
        0);
  }
}
