package stickbreak.core.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import stickbreak.core.internal.family.Posterior;
import stickbreak.core.internal.family.Statistics;
import stickbreak.core.internal.math.Logs;
import stickbreak.core.internal.math.Vectors;

/**
 * The posterior predictive of each component at a row, averaged over a model's draws. Components
 * whose centres are too far to matter are passed over, by a table of how far each can reach.
 */
final class Predictive {
  /** Terms this far below the best are under 10⁻¹⁰ of it. */
  private static final double CUTOFF = 23;

  private static final int LEVELS = 128;

  private record Part(Posterior posterior, double logWeight) {}

  private final Part[][] byComponent;

  /** By column and component. */
  private final double[][] centres;

  /** Level l stands l steps below the top, which no term exceeds. */
  private final double top;

  private final double step;

  /**
   * By level and component: the squared distance beyond which all its terms lie below the level.
   */
  private final double[][] reaches;

  Predictive(Components components) {
    int count = components.size();
    List<List<Part>> parts = Stream.<List<Part>>generate(ArrayList::new).limit(count).toList();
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
    top =
        parts.stream()
            .flatMap(List::stream)
            .mapToDouble(
                part -> part.logWeight + part.posterior.logPredictive(part.posterior.mean()))
            .max()
            .orElseThrow();
    step = 1 + components.family().columns() / 25.0;
    centres = new double[components.family().columns()][count];
    reaches = new double[LEVELS][count];
    for (int component = 0; component < count; component++) {
      double[] centre =
          components.family().posterior(components.statistics().get(component)).mean();
      for (int column = 0; column < centre.length; column++) {
        centres[column][component] = centre[column];
      }
      for (Part part : byComponent[component]) {
        DoubleUnaryOperator radius = part.posterior.reach();
        double offset = Math.sqrt(Vectors.squaredDistance(centre, part.posterior.mean()));
        for (int level = 0; level < LEVELS; level++) {
          double reach = offset + radius.applyAsDouble(top - level * step - part.logWeight);
          reaches[level][component] = Math.max(reaches[level][component], reach * reach);
        }
      }
    }
  }

  /** Sets each component's probability, from zeros, and returns the log density. */
  double weigh(double[] row, double[] probabilities) {
    double[] distances = squaredDistances(row);
    int nearest = 0;
    for (int component = 1; component < distances.length; component++) {
      nearest = distances[component] < distances[nearest] ? component : nearest;
    }
    double best = add(nearest, row, Double.NEGATIVE_INFINITY, probabilities);
    double level = Math.ceil((top - best + CUTOFF) / step);
    double[] reach = level < LEVELS ? reaches[(int) level] : distances;
    for (int component = 0; component < distances.length; component++) {
      if (component != nearest && distances[component] <= reach[component]) {
        best = add(component, row, best, probabilities);
      }
    }
    double total = 0;
    for (double weight : probabilities) {
      total += weight;
    }
    for (int component = 0; component < probabilities.length; component++) {
      probabilities[component] /= total;
    }
    return best + Logs.log(total);
  }

  /**
   * Adds a component's terms to weights that are relative to the best term; returns the new best.
   */
  private double add(int component, double[] row, double bestSoFar, double[] weights) {
    double best = bestSoFar;
    for (Part part : byComponent[component]) {
      double term =
          part.logWeight + part.posterior.logPredictive(row, best - CUTOFF - part.logWeight);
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

  private double[] squaredDistances(double[] row) {
    double[] distances = new double[byComponent.length];
    int column = 0;
    for (; column + 1 < row.length; column += 2) {
      double x = row[column];
      double y = row[column + 1];
      double[] xs = centres[column];
      double[] ys = centres[column + 1];
      for (int component = 0; component < distances.length; component++) {
        distances[component] +=
            (x - xs[component]) * (x - xs[component]) + (y - ys[component]) * (y - ys[component]);
      }
    }
    for (int component = 0; column < row.length && component < distances.length; component++) {
      distances[component] +=
          (row[column] - centres[column][component]) * (row[column] - centres[column][component]);
    }
    return distances;
  }
}
