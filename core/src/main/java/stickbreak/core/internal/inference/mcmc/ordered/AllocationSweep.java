package stickbreak.core.internal.inference.mcmc.ordered;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.Posterior;
import stickbreak.core.internal.bayes.family.Statistics;
import stickbreak.core.internal.runtime.data.Limits;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.math.Weights;

/**
 * Redraws each row as if it came last: it joins a component by that one's weight, or opens one by
 * all the weight that the other rows have not discovered. Parameters are integrated out.
 */
final class AllocationSweep {
  private final Family family;
  private final Rows rows;
  private final int[] labels;
  private final Discovered weights;

  /** By label; null where no row is left. */
  private final List<@Nullable Posterior> components;

  /** Takes over the labels, and changes them in place. */
  AllocationSweep(
      Family family, Rows rows, int[] labels, List<Posterior> components, Discovered weights) {
    this.family = family;
    this.rows = rows;
    this.labels = labels;
    this.components = new ArrayList<>(components);
    this.weights = weights;
  }

  void run(float[] logPriorPredictive, Rng rng) {
    for (int row = 0; row < rows.size(); row++) {
      int own = labels[row];
      Posterior home = Objects.requireNonNull(components.get(own));
      if (home.isSingle()) {
        weights.release(own);
      }
      int chosen = choose(row, home, logPriorPredictive[row], rng);
      if (chosen == components.size()) {
        chosen = home.isSingle() ? own : vacancy();
        weights.discover(chosen, rng);
      }
      if (chosen != own) {
        Statistics moved = family.of(rows, row);
        Posterior joined = components.get(chosen);
        components.set(
            own, home.isSingle() ? null : family.posterior(home.statistics().minus(moved)));
        components.set(
            chosen,
            family.posterior((joined == null ? family.empty() : joined.statistics()).plus(moved)));
        labels[row] = chosen;
      }
    }
  }

  /** A label, or one past the last to open a component. */
  private int choose(int row, Posterior home, double logPriorPredictive, Rng rng) {
    int own = labels[row];
    int fresh = components.size();
    double[] terms = new double[fresh + 1];
    Arrays.fill(terms, Double.NEGATIVE_INFINITY);
    terms[fresh] =
        weights.logSpare()
            + logPriorPredictive
            + (rows.isWeighted() ? Logs.log(Math.min(1, rows.weight(row))) : 0);
    if (!home.isSingle()) {
      terms[own] = weights.logWeight(own) + family.logPredictiveWithout(home, rows, row);
    }
    double floor = Math.max(terms[own], terms[fresh]) - Weights.CUTOFF;
    double[] values = rows.row(row);
    for (int label = 0; label < fresh; label++) {
      Posterior other = components.get(label);
      if (other != null && label != own) {
        double logWeight = weights.logWeight(label);
        terms[label] = logWeight + other.logPredictive(values, floor - logWeight);
      }
    }
    Weights.normaliseLogs(terms, terms.length);
    return rng.pick(terms, terms.length);
  }

  private int vacancy() {
    if (!components.contains(null)) {
      components.add(null);
      Limits.checkComponents(components.size(), components.size() * (long) family.empty().size());
    }
    return components.indexOf(null);
  }
}
