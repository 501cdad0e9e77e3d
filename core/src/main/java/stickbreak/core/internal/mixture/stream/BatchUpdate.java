package stickbreak.core.internal.mixture.stream;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.Imputation;
import stickbreak.core.internal.bayes.family.Statistics;
import stickbreak.core.internal.bayes.family.WeightedDensities;
import stickbreak.core.internal.inference.variational.Responsibilities;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.math.Rng;

/** One batch's change to the mixture: decay, learning, births, deaths, merges and splits. */
final class BatchUpdate {
  private static final int MOST_COMPONENTS = 1_000;
  private static final int MOST_OUTLIERS = 200;
  private static final double SURE_DRIFT = 15;

  /**
   * A component dies once it has missed this many rows, and has had next to none for four
   * half-lives.
   */
  private static final double MISSED_ROWS = 20;

  private static final double ABSENT_DECAY = 1 / 16.0;

  /** It also dies when less than this is left of its rows. */
  private static final double LEAST_ROWS = 0.05;

  /** Merges are judged on at least this share of the past: next to none would keep twins apart. */
  private static final double LEAST_JUDGED = 0.25;

  /**
   * What a step leaves to the next, beside the registry: merges under trial, and encoded outliers.
   */
  record Carry(List<MergeCandidate> candidates, List<double[]> outliers) {
    static final Carry NONE = new Carry(List.of(), List.of());
  }

  private final ClusterRegistry registry;
  private final StreamFamily streamFamily;
  private final double decay;
  private final boolean follows;
  private final Rng rng;
  private final double remembered;

  /** With {@code follows}, a Gaussian's past moves with its centre. */
  BatchUpdate(ClusterRegistry registry, double decay, boolean follows, long key) {
    this.registry = registry;
    streamFamily = registry.streamFamily();
    this.decay = decay;
    this.follows = follows;
    rng = new Rng(key);
    remembered = registry.rows();
  }

  /** {@code size} counts the batch's rows, held or not. */
  Carry run(EncodedBatch batch, double size, Carry carry) {
    Family family = streamFamily.family();
    List<StreamComponent> components = registry.components();
    int old = components.size();
    WeightedDensities mixture = streamFamily.mixture(registry.statistics());
    Rows rows = Imputation.fill(batch.held(), mixture, rng.key());
    if (rows.size() == 0) {
      return carry;
    }
    double scale = batch.isWhole() ? 1 : size / rows.size();
    SoftAssignments assignments = SoftAssignments.of(rows, mixture);
    List<Statistics> held = assignments.statistics(family, rows);
    if (isStale(held)) {
      mixture = refit(held, size, scale);
      assignments = SoftAssignments.of(rows, mixture);
      held = assignments.statistics(family, rows);
    }
    List<Statistics> born =
        StreamBirths.find(registry, rows, assignments, MOST_COMPONENTS - old, rng);
    if (!born.isEmpty()) {
      // Responsibilities are taken again from the past, which the newborns' rows have not bent.
      List<Statistics> start =
          Stream.concat(
                  registry.statistics().stream(),
                  born.stream().map(each -> each.times(remembered / rows.size())))
              .toList();
      mixture =
          refit(
              SoftAssignments.of(rows, streamFamily.mixture(start)).statistics(family, rows),
              size,
              scale);
      assignments = SoftAssignments.of(rows, mixture);
      held = assignments.statistics(family, rows);
    }
    List<Statistics> fresh = batch.isWhole() ? held : batch.statistics(family, mixture);
    List<Statistics> pasts = new ArrayList<>();
    for (int k = 0; k < old; k++) {
      StreamComponent component = components.get(k);
      Responsibilities own = assignments.components().get(k);
      double[] drift = drift(component, fresh.get(k), size);
      Statistics past = StreamFamily.aged(component.statistics(), decay, drift);
      pasts.add(decay < LEAST_JUDGED ? past.times(LEAST_JUDGED / decay) : past);
      components.set(
          k,
          new StreamComponent(
              component.serial(),
              component.cluster(),
              past.plus(fresh.get(k)),
              halves(component, drift, rows.select(own.rows()), own.weights()),
              component.valleyLimit(),
              absence(component, fresh.get(k), size)));
    }
    List<MergeCandidate> candidates =
        MergeCandidate.update(carry.candidates(), registry, pasts, rows, assignments, decay);

    fresh.subList(old, fresh.size()).stream()
        .filter(each -> each.count() >= 1)
        .forEach(each -> registry.add(each, each.count() / size));
    restructure(candidates);
    int[] outliers =
        Arrays.stream(assignments.outliers()).filter(row -> rng.uniform() < decay).toArray();
    return new Carry(
        candidates,
        Arrays.stream(outliers)
            .skip(Math.max(0, outliers.length - MOST_OUTLIERS))
            .mapToObj(rows::row)
            .toList());
  }

  /** Whether these rows change the mixture so much that they must be shared again. */
  private boolean isStale(List<Statistics> held) {
    List<Statistics> pasts = registry.statistics();
    return !streamFamily.isGaussian()
        || IntStream.range(0, held.size())
            .anyMatch(
                k ->
                    held.get(k).count() > pasts.get(k).count() / 3
                        || streamFamily.drift(pasts.get(k), held.get(k), SURE_DRIFT) != null);
  }

  /** The mixture after one update on the held rows, each of which stands for {@code scale}. */
  private WeightedDensities refit(List<Statistics> held, double size, double scale) {
    List<Statistics> updated = new ArrayList<>();
    for (Statistics fresh : held) {
      Statistics sum = fresh.times(scale);
      if (updated.size() < registry.components().size()) {
        StreamComponent component = registry.components().get(updated.size());
        sum =
            StreamFamily.aged(component.statistics(), decay, drift(component, fresh, size / scale))
                .plus(sum);
      }
      updated.add(sum);
    }
    return streamFamily.mixture(updated);
  }

  /** Far more rows than its share are a newcomer's, which must not drag a component away. */
  private double @Nullable [] drift(StreamComponent component, Statistics fresh, double size) {
    double expected = size * component.count() / remembered;
    return follows && fresh.count() < 1.5 * expected + 3 * Math.sqrt(expected)
        ? streamFamily.drift(component.statistics(), fresh, 0)
        : null;
  }

  private @Nullable SubClusters halves(
      StreamComponent component, double @Nullable [] drift, Rows rows, float[] weights) {
    SubClusters halves = component.halves();
    if (halves == null || halves.isSpent()) {
      return SubClusters.seed(streamFamily, rows, weights, rng);
    }
    // Where memory is long, halves that do not lead rest in every other step or so.
    if (decay > 0.8 && !halves.leads() && rng.uniform() < 0.5) {
      return halves.aged(decay, drift);
    }
    return halves
        .aged(1, drift)
        .learn(
            streamFamily,
            StreamFamily.aged(component.statistics(), 1, drift),
            rows,
            weights,
            decay);
  }

  private StreamComponent.Absence absence(
      StreamComponent component, Statistics fresh, double size) {
    StreamComponent.Absence run = component.absence();
    double share = run.rows() > 0 ? run.share() : component.count() / remembered;
    double received = run.received() + fresh.count();
    // An outlier or two does not end a run.
    boolean absent =
        received < 0.1 * share * (run.rows() + size) && fresh.count() < 2 + 0.3 * share * size;
    return absent
        ? new StreamComponent.Absence(share, run.rows() + size, received, run.decay() * decay)
        : StreamComponent.Absence.NONE;
  }

  private void restructure(List<MergeCandidate> candidates) {
    for (StreamComponent component : List.copyOf(registry.components())) {
      StreamComponent.Absence run = component.absence();
      SubClusters halves = component.halves();
      if (component.count() < LEAST_ROWS
          || (run.decay() <= ABSENT_DECAY && run.share() * run.rows() > MISSED_ROWS)) {
        registry.remove(component);
      } else if (halves != null
          && halves.wins(streamFamily, component.valleyLimit() > 1)
          && registry.components().size() < MOST_COMPONENTS) {
        registry.split(component, halves);
      }
    }
    candidates.forEach(pair -> pair.settle(registry));
    registry.regroup();
  }
}
