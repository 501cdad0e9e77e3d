package stickbreak.core.internal.inference.variational;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.Posterior;
import stickbreak.core.internal.bayes.family.PriorFit;
import stickbreak.core.internal.bayes.family.Statistics;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.engine.Parallel;
import stickbreak.core.internal.runtime.math.Buckets;
import stickbreak.core.internal.runtime.math.Keys;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Rng;

/**
 * Memoized variational inference, after Hughes and Sudderth (2013). It is approximate: the search's
 * ascent, carried on over all shards until the ELBO settles. Nothing is kept that lowers the ELBO.
 */
public final class MemoizedInference {
  /**
   * Nats for each row below which a round has settled, and a split or a deletion is not worth it.
   */
  private static final double SETTLED = 1e-5;

  private final Sketch sketch;
  private final SampleProposals proposals;
  private final Rng rng;
  private final double least;
  private final Map<String, Double> kept =
      new TreeMap<>(Map.of("births", 0.0, "splits", 0.0, "merges", 0.0, "deletions", 0.0));
  private Elbo objective;
  private Elbo.State state;
  private int quietRounds;
  private boolean stalled;
  private boolean settled;

  /** Runs the first round. The start's statistics are on the scale of the table. */
  public MemoizedInference(
      Elbo objective, List<Statistics> start, Rows sample, Sketch sketch, long key) {
    this.objective = objective;
    this.sketch = sketch;
    rng = new Rng(key);
    least = Math.max(Replacement.LEAST_GAIN, SETTLED * objective.rows());
    state = objective.update(start.stream().map(objective.family()::posterior).toList());
    Rows sorted =
        objective.densities(state.components()).sort(sample.first(Search.usualRows(sample)));
    proposals =
        new SampleProposals(WeightedRows.whole(sorted, sketch.of(sorted), objective.background()));
  }

  /** A start with no search: the sample's rows, dealt at random to up to this many components. */
  public static List<Statistics> randomStart(
      Family family, Rows sample, int components, long rows, long key) {
    int[] labels =
        Arrays.stream(sample.ids())
            .mapToInt(id -> (int) (components * Keys.uniform(key, id)))
            .toArray();
    return Buckets.of(labels).groups().stream()
        .filter(members -> members.length > 0)
        .map(
            members ->
                family.extrapolate(family.of(sample, members, null), rows / (double) sample.size()))
        .toList();
  }

  /**
   * Merges cost no pass of their own, so every round tries them. The other moves wait for a lull.
   */
  public void round() {
    double before = state.elbo();
    offer(objective.prior().improve(components()));
    boolean thorough = stalled || ++quietRounds > CoordinateAscent.UPDATES_IN_TURN;
    boolean moved = swap(thorough);
    if (thorough) {
      quietRounds = 0;
      moved |= giveBirth();
    }
    if (!moved) {
      offer(state.components());
    }
    stalled = !moved && state.elbo() - before < SETTLED * objective.rows();
    settled = thorough && stalled;
  }

  /** Goes on under this prior if that raises the ELBO, and learns it further in each round. */
  public void offer(PriorFit prior) {
    Elbo other = objective.under(prior);
    Elbo.State next = other.of(state.summary(), state.entropies());
    double gain = next.elbo() - state.elbo();
    if (gain > 0) {
      objective = other;
      state = next;
    }
    if (gain > Math.max(1, least)) {
      proposals.retryAll();
      settled = false;
    }
  }

  private boolean swap(boolean thorough) {
    List<Posterior> components = state.components();
    List<Replacement> merges =
        Parallel.flatMap(
                components.size(),
                new Merges(objective.family(), components, state.entropies())::of)
            .stream()
            .map(
                move ->
                    new Replacement(
                        move.replaced(),
                        move.replacements(),
                        move.gain() - Logs.log(objective.concentration())))
            .toList();
    List<Replacement> refits =
        thorough
            ? objective.improving(proposals.propose(objective, state, rng.key()), components, least)
            : List.of();
    List<Replacement> chosen =
        Replacement.best(Stream.concat(merges.stream(), refits.stream()).toList());
    if (!Replacement.applyBest(chosen, components).map(this::offer).orElse(false)) {
      return false;
    }
    refits.forEach(move -> proposals.retry(components.get(move.replaced()[0])));
    for (Replacement move : chosen) {
      if (move.growth() != 0) {
        count(
            merges.contains(move) ? "merges" : move.growth() > 0 ? "splits" : "deletions",
            Math.abs(move.growth()));
      }
    }
    return true;
  }

  private boolean giveBirth() {
    Mode mode = new Mode(objective.prior(), components());
    List<Statistics> born =
        Births.among(
            mode,
            FullDataCorrection.misfits(
                    mode, objective.background(), objective.engine(), objective.rows())
                .rows(),
            sketch);
    if (born.isEmpty()) {
      return false;
    }
    // Against an update with no births, or that update's own gain could hide their loss.
    offer(state.components());
    int before = state.components().size();
    if (!offer(
            Stream.concat(
                    state.components().stream(), born.stream().map(objective.family()::posterior))
                .toList())
        || state.components().size() <= before) {
      return false;
    }
    count("births", state.components().size() - before);
    return true;
  }

  /** Updates these components over all rows, and keeps the result unless the ELBO falls. */
  private boolean offer(List<Posterior> components) {
    Elbo.State next = objective.update(components);
    boolean keeps = next.elbo() >= state.elbo();
    state = keeps ? next : state;
    return keeps;
  }

  private void count(String kind, double moves) {
    kept.merge(kind, moves, Double::sum);
  }

  /** Whether the last round tried every kind of move, kept none, and gained next to nothing. */
  public boolean settled() {
    return settled;
  }

  public PriorFit prior() {
    return objective.prior();
  }

  public double elbo() {
    return state.elbo();
  }

  public List<Statistics> components() {
    return state.components().stream().map(Posterior::statistics).toList();
  }

  /** How many moves of each kind were kept. */
  public Map<String, Double> moves() {
    return new TreeMap<>(kept);
  }
}
