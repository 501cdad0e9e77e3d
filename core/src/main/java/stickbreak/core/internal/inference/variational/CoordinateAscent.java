package stickbreak.core.internal.inference.variational;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import stickbreak.core.internal.bayes.family.EllipticalPosterior;
import stickbreak.core.internal.bayes.family.Posterior;
import stickbreak.core.internal.bayes.family.PriorFit;
import stickbreak.core.internal.bayes.family.Statistics;
import stickbreak.core.internal.runtime.engine.Parallel;
import stickbreak.core.internal.runtime.math.Indices;
import stickbreak.core.internal.runtime.math.Keys;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.math.Vectors;

/** Raises the ELBO from one start, by updates, moves and steps of the prior in turn. */
final class CoordinateAscent {
  private static final int MOST_TURNS = 60;
  static final int UPDATES_IN_TURN = 4;

  /** Nats for each row below which an update or a turn has settled. */
  private static final double SETTLED = 2e-4;

  /** A move that failed is tried again once its component has changed by this share. */
  private static final double CHANGE = 0.15;

  /** Where an ascent ended. */
  record Optimum(PriorFit prior, VariationalState mixture) {
    double score() {
      return mixture.elbo() - prior.penalty();
    }
  }

  private final WeightedRows sample;
  private final Rng rng;
  private final List<Posterior> undeletable = new ArrayList<>();
  private final List<Posterior> unsplittable = new ArrayList<>();
  private PriorFit prior;
  private VariationalState mixture;

  private CoordinateAscent(WeightedRows sample, PriorFit prior, List<Statistics> start, Rng rng) {
    this.sample = sample;
    this.prior = prior;
    this.rng = rng;
    mixture = sample.update(prior.family(), start.stream().map(prior.family()::posterior).toList());
  }

  static Optimum from(WeightedRows sample, PriorFit prior, List<Statistics> start, Rng rng) {
    return new CoordinateAscent(sample, prior, start, rng).run();
  }

  /** For a start that has each group once or twice, and too many to try each for a split. */
  static Optimum merging(WeightedRows sample, PriorFit prior, List<Statistics> start, Rng rng) {
    CoordinateAscent ascent = new CoordinateAscent(sample, prior, start, rng);
    ascent.settle();
    Proposals proposals = new Proposals(sample, ascent.prior.family(), ascent.mixture);
    Replacement.applyBest(
            Parallel.flatMap(ascent.mixture.size(), proposals::merges), ascent.mixture.components())
        .ifPresent(components -> ascent.mixture = sample.update(ascent.prior.family(), components));
    return ascent.settle();
  }

  private Optimum run() {
    Optimum best = settle();
    for (int turn = 0; turn < MOST_TURNS; turn++) {
      Optional<List<Posterior>> moved = move();
      moved.ifPresent(components -> mixture = sample.update(prior.family(), components));
      Optimum reached = settle();
      double gain = reached.score() - best.score();
      best = gain > 0 ? reached : best;
      if (moved.isEmpty() && gain < SETTLED * sample.sampleRows()) {
        Optional<Optimum> alternative = betterAlternative(best);
        if (alternative.isEmpty()) {
          break;
        }
        best = alternative.get();
        prior = best.prior();
        mixture = best.mixture();
        undeletable.clear();
        unsplittable.clear();
      }
    }
    return best;
  }

  /** Steps to alternative families for as long as the same components fit clearly better there. */
  private Optional<Optimum> betterAlternative(Optimum from) {
    return from.prior().alternatives().stream()
        .map(
            alternative -> {
              CoordinateAscent trial =
                  new CoordinateAscent(sample, alternative, from.mixture().statistics(), rng);
              trial.settle();
              return trial.settle();
            })
        .max(Comparator.comparingDouble(Optimum::score))
        .filter(alternative -> alternative.score() > from.score() + 1)
        .map(alternative -> betterAlternative(alternative).orElse(alternative));
  }

  private Optimum settle() {
    prior = prior.improve(mixture.statistics());
    mixture = mixture.under(prior.family());
    for (int update = 0; update < UPDATES_IN_TURN; update++) {
      double before = mixture.elbo();
      mixture = sample.update(prior.family(), mixture.components());
      if (mixture.elbo() - before < SETTLED * sample.sampleRows() / UPDATES_IN_TURN) {
        break;
      }
    }
    return new Optimum(prior, mixture);
  }

  /** Merges are cheap, so the other moves wait until few of them are left. */
  private Optional<List<Posterior>> move() {
    Proposals proposals = new Proposals(sample, prior.family(), mixture);
    List<Replacement> moves = new ArrayList<>(Parallel.flatMap(mixture.size(), proposals::merges));
    if (moves.stream().filter(move -> move.gain() > Replacement.LEAST_GAIN).count()
        <= mixture.size() / 10) {
      long key = rng.key();
      moves.addAll(untried(undeletable, proposals::deletions));
      moves.addAll(untried(unsplittable, k -> proposals.splits(k, new Rng(Keys.child(key, k)))));
    }
    return Replacement.applyBest(moves, mixture.components());
  }

  private List<Replacement> untried(
      List<Posterior> failures, IntFunction<List<Replacement>> proposer) {
    int[] fresh = changed(mixture.components(), failures);
    List<List<Replacement>> proposed =
        Parallel.map(fresh.length, index -> proposer.apply(fresh[index]));
    for (int index = 0; index < fresh.length; index++) {
      if (proposed.get(index).stream().allMatch(move -> move.gain() <= Replacement.LEAST_GAIN)) {
        failures.add(mixture.components().get(fresh[index]));
      }
    }
    return proposed.stream().flatMap(List::stream).toList();
  }

  /** The components that are like none of the earlier ones. */
  static int[] changed(List<Posterior> components, List<Posterior> earlier) {
    return Indices.where(
        components.size(), k -> earlier.stream().noneMatch(old -> alike(old, components.get(k))));
  }

  /** Alike in size, and with a centre that has moved little on the scale of the component. */
  static boolean alike(Posterior old, Posterior now) {
    if (Math.abs(old.count() - now.count()) > CHANGE * old.count()) {
      return false;
    }
    if (!(old instanceof EllipticalPosterior gaussian)) {
      return Vectors.squaredDistance(old.mean(), now.mean()) < CHANGE * CHANGE;
    }
    double floor = gaussian.peak() - CHANGE;
    return old.logPredictive(now.mean(), floor) > floor;
  }
}
