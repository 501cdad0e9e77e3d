package stickbreak.core.internal.mixture.model;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.bayes.family.Density;
import stickbreak.core.internal.bayes.family.EllipticalPosterior;
import stickbreak.core.internal.bayes.family.Posterior;
import stickbreak.core.internal.bayes.family.Statistics;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Vectors;

/** The posterior predictive of each component at a row, averaged over a model's draws. */
final class Predictive {
  /** Terms this far below the best are under 10⁻¹⁰ of it. */
  static final double CUTOFF = 23;

  /** One draw's counterpart of a component. */
  static final class Part {
    final Posterior posterior;
    final double logWeight;

    /** For rows with missing cells. Threads that race here build equal ones. */
    private @Nullable Density density;

    Part(Posterior posterior, double logWeight) {
      this.posterior = posterior;
      this.logWeight = logWeight;
    }

    double term(double[] row, boolean complete, double floor) {
      if (complete) {
        return logWeight + posterior.logPredictive(row, floor - logWeight);
      }
      Density known = density;
      if (known == null) {
        known = posterior.predictive();
        density = known;
      }
      return logWeight + known.logObserved(row, floor - logWeight);
    }
  }

  private final Part[][] byComponent;
  private final @Nullable Reaches reaches;

  Predictive(Components components) {
    List<List<Part>> parts =
        Stream.<List<Part>>generate(ArrayList::new).limit(components.size()).toList();
    for (StoredDraw draw : components.draws()) {
      double total =
          draw.parts().stream().mapToDouble(Statistics::count).sum() * components.draws().size();
      for (int index = 0; index < draw.owners().length; index++) {
        Statistics part = draw.parts().get(index);
        parts
            .get(draw.owners()[index])
            .add(new Part(components.family().posterior(part), Logs.log(part.count() / total)));
      }
    }
    byComponent = parts.stream().map(list -> list.toArray(Part[]::new)).toArray(Part[][]::new);
    reaches =
        EllipticalPosterior.all(
                components.statistics().stream().map(components.family()::posterior).toList())
            .map(means -> new Reaches(means, byComponent))
            .orElse(null);
  }

  /** Sets each component's probability, from zeros, and returns the log density. */
  double weigh(double[] row, double[] probabilities) {
    boolean complete = !Double.isNaN(Vectors.sum(row));
    double best = Double.NEGATIVE_INFINITY;
    if (reaches != null && complete) {
      double[] distances = reaches.squaredDistances(row);
      int nearest = 0;
      for (int component = 1; component < distances.length; component++) {
        nearest = distances[component] < distances[nearest] ? component : nearest;
      }
      best = add(nearest, row, true, best, probabilities);
      double[] reach = reaches.below(best - CUTOFF, distances);
      for (int component = 0; component < distances.length; component++) {
        if (component != nearest && distances[component] <= reach[component]) {
          best = add(component, row, true, best, probabilities);
        }
      }
    } else {
      for (int component = 0; component < byComponent.length; component++) {
        best = add(component, row, complete, best, probabilities);
      }
    }
    double total = Vectors.sum(probabilities);
    for (int component = 0; component < probabilities.length; component++) {
      probabilities[component] /= total;
    }
    return best + Logs.log(total);
  }

  /**
   * Adds a component's terms to weights that are relative to the best term; returns the new best.
   */
  private double add(
      int component, double[] row, boolean complete, double bestSoFar, double[] weights) {
    double best = bestSoFar;
    for (Part part : byComponent[component]) {
      double term = part.term(row, complete, best - CUTOFF);
      if (term > best) {
        double shrink = best == Double.NEGATIVE_INFINITY ? 1 : Logs.exp(best - term);
        for (int other = 0; shrink < 1 && other < weights.length; other++) {
          weights[other] *= shrink;
        }
        best = term;
        weights[component] += 1;
      } else if (term > best - CUTOFF) {
        weights[component] += Logs.exp(term - best);
      }
    }
    return best;
  }
}
