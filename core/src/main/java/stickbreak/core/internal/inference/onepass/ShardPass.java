package stickbreak.core.internal.inference.onepass;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.Posterior;
import stickbreak.core.internal.bayes.family.Statistics;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.math.Indices;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Rng;

/**
 * One shard's pass over its rows, in a random order, by an {@link AllocationRule}: SUGS, V-SUGS, or
 * Algorithm 1 and §5.1 of Tsiligkaridis and Forsythe (2015). All are approximate.
 */
final class ShardPass {
  /** With this many components no more open. */
  static final int MOST_COMPONENTS = 500;

  /** A term this far below the best, in nats, is left out. */
  private static final double CUTOFF = 12;

  /** A component with less than this part of the best one's chance gets none of the row. */
  private static final double LEAST_SHARE = 0.01;

  /** The same for a new component. Less would fill the room with faint ones. */
  private static final double LEAST_OPENING_SHARE = 0.4;

  /** Pruning and merging start after this many rows, and recur as the rows grow by a half. */
  private static final int FIRST_TIDYING = 200;

  /** A component's grace lasts until the rows have doubled, and at least this many rows. */
  private static final int LEAST_GRACE = 1_000;

  private static final double LEAST_ROWS_AFTER_GRACE = 3;

  /** No later row can undo a merge, so during the pass it needs odds of about 20 to 1. */
  private static final double CLEAR_GAIN = 3;

  /**
   * What a pass leaves.
   *
   * @param opened how many components it ever opened
   * @param turnedAway rows that would have opened one, had there been room
   */
  record Found(List<Statistics> components, int opened, double prunedRows, int turnedAway)
      implements Serializable {}

  private final AllocationRule method;
  private final Family family;
  private final Rows rows;
  private final RunningAlpha alpha;
  private final Rng rng;
  private final Posterior prior;
  private final double[] terms = new double[MOST_COMPONENTS + 1];
  private List<RunningComponent> components = new ArrayList<>();
  private int read;
  private double weightRead;
  private int opened;
  private double prunedRows;
  private int turnedAway;

  ShardPass(AllocationRule method, Family family, Rows rows, RunningAlpha alpha, long key) {
    this.method = method;
    this.family = family;
    this.rows = rows;
    this.alpha = alpha;
    rng = new Rng(key);
    prior = family.posterior(family.empty());
  }

  Found run() {

    long nextTidying = FIRST_TIDYING;
    for (int row : rng.shuffle(Indices.all(rows.size()))) {
      weigh(rows.row(row));
      double opening = method == AllocationRule.VSUGS ? share(row) : seat(row);
      alpha.observe(weightRead, opening);
      weightRead += rows.weight(row);
      read++;
      if (method == AllocationRule.ASUGS && read == nextTidying) {
        merge();
        prune();
        nextTidying += nextTidying / 2;
      }
    }
    return new Found(statistics(), opened, prunedRows, turnedAway);
  }

  /** Sets the log term of each component, and last that of a new one. */
  private void weigh(double[] cells) {
    int count = components.size();
    double fresh = Logs.log(alpha.after(weightRead, count)) + prior.logPredictive(cells);
    boolean full = count == MOST_COMPONENTS;
    double cutoff = method == AllocationRule.SUGS ? 0 : CUTOFF;
    double best = full ? Double.NEGATIVE_INFINITY : fresh;
    terms[count] = best;
    for (int index = 0; index < count; index++) {
      terms[index] = components.get(index).logTerm(cells, best - cutoff);
      best = Math.max(best, terms[index]);
    }
    turnedAway += fresh > best ? 1 : 0;
    for (int index = 0; index <= count; index++) {
      terms[index] = terms[index] < best - cutoff ? 0 : Logs.exp(terms[index] - best);
    }
  }

  /** Gives the row to one component. Under SUGS only the best has any weight left. */
  private double seat(int row) {
    int count = components.size();
    int chosen = rng.pick(terms, count + 1);
    give(row, chosen, 1);
    return chosen == count ? 1 : 0;
  }

  /** Divides the row among the components, and returns the share of a new one. */
  private double share(int row) {
    int count = components.size();
    double total = 0;
    for (int index = 0; index <= count; index++) {
      if (terms[index] < (index == count ? LEAST_OPENING_SHARE : LEAST_SHARE)) {
        terms[index] = 0;
      }
      total += terms[index];
    }
    for (int index = 0; index <= count; index++) {
      if (terms[index] > 0) {
        give(row, index, terms[index] / total);
      }
    }
    return terms[count] / total;
  }

  private void give(int row, int component, double share) {
    if (component < components.size()) {
      components.get(component).add(row, share);
    } else {
      components.add(new RunningComponent(family, rows, family.of(rows, row).times(share), read));
      opened++;
    }
  }

  private void merge() {
    List<RunningComponent> before = components;
    components = new ArrayList<>();
    for (GreedyMerges.Merged merged :
        GreedyMerges.of(
            family,
            before.stream().map(RunningComponent::statistics).toList(),
            alpha.after(weightRead, before.size()),
            CLEAR_GAIN)) {
      components.add(
          new RunningComponent(
              family, rows, merged.posterior().statistics(), before.get(merged.first()).born()));
    }
  }

  private void prune() {
    List<RunningComponent> kept = new ArrayList<>();
    for (RunningComponent component : components) {
      double held = component.statistics().rows();
      if (held >= LEAST_ROWS_AFTER_GRACE
          || read - component.born() < Math.max(LEAST_GRACE, component.born())) {
        kept.add(component);
      } else {
        prunedRows += held;
      }
    }
    components = kept;
  }

  private List<Statistics> statistics() {
    return components.stream().map(RunningComponent::statistics).toList();
  }
}
