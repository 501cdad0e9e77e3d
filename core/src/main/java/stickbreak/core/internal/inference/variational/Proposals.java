package stickbreak.core.internal.inference.variational;

import java.util.Arrays;
import java.util.List;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.Posterior;
import stickbreak.core.internal.runtime.math.Indices;
import stickbreak.core.internal.runtime.math.Rng;

/**
 * Merges, deletions and splits of one mixture, each judged by a refit of the rows that it touches.
 */
final class Proposals {
  static final int RECIPIENTS = 4;
  private static final int DELETE_UPDATES = 8;
  private static final int SPLIT_UPDATES = 25;
  static final double LEAST_ROWS_TO_SPLIT = 6;

  private final WeightedRows sample;
  private final Family family;
  private final VariationalState mixture;
  private final PairEntropies entropies;

  Proposals(WeightedRows sample, Family family, VariationalState mixture) {
    this.sample = sample;
    this.family = family;
    this.mixture = mixture;
    entropies = PairEntropies.of(mixture.responsibilities(), sample.rows().size());
  }

  List<Replacement> merges(int component) {
    return new Merges(family, mixture.components(), entropies).of(component);
  }

  /** Hands the component's rows to its neighbours, or to the background. */
  List<Replacement> deletions(int component) {
    int[] recipients = entropies.neighbours(component, RECIPIENTS);
    if (recipients.length == 0
        && (mixture.size() == 1
            || mixture.components().get(component).count() > LEAST_ROWS_TO_SPLIT)) {
      return List.of();
    }
    int[] group = Indices.concat(new int[] {component}, recipients);
    WeightedRows subset = sample.part(mixture.responsibilities(), group);
    return List.of(
        refit(
            subset,
            group,
            subset.update(family, pick(group)).elbo(),
            pick(recipients),
            DELETE_UPDATES));
  }

  /** Across the component's longest axis; failing that, between two of its rows far apart. */
  List<Replacement> splits(int component, Rng rng) {
    Posterior own = mixture.components().get(component);
    if (own.count() < LEAST_ROWS_TO_SPLIT) {
      return List.of();
    }
    int[] group = {component};
    WeightedRows subset = sample.part(mixture.responsibilities().get(component));
    double before = subset.update(family, List.of(own)).elbo();
    Replacement move =
        refit(
            subset,
            group,
            before,
            halves(subset, SplitGuesses.acrossLongestAxis(subset, own, rng)),
            SPLIT_UPDATES);
    if (move.gain() <= Replacement.LEAST_GAIN) {
      move =
          refit(
              subset, group, before, halves(subset, KMeans.labels(subset, 2, rng)), SPLIT_UPDATES);
    }
    return move.replacements().size() == 2 ? List.of(move) : List.of();
  }

  private List<Posterior> halves(WeightedRows subset, int[] labels) {
    return subset.statistics(family, labels, 2).stream().map(family::posterior).toList();
  }

  private List<Posterior> pick(int[] places) {
    return Arrays.stream(places).mapToObj(mixture.components()::get).toList();
  }

  /** Gives up once the updates left could not close the gap at the present pace. */
  private Replacement refit(
      WeightedRows subset, int[] group, double before, List<Posterior> start, int updates) {
    VariationalState state = subset.update(family, start);
    for (int left = updates - 1;
        left > 0 && state.elbo() <= before + Replacement.LEAST_GAIN;
        left--) {
      VariationalState next = subset.update(family, state.components());
      double pace = next.elbo() - state.elbo();
      state = next;
      if (state.elbo() + pace * left / 2 < before) {
        break;
      }
    }
    return new Replacement(group, state.components(), state.elbo() - before);
  }
}
