package stickbreak.core.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import stickbreak.core.internal.family.Posterior;
import stickbreak.core.internal.family.Statistics;
import stickbreak.core.internal.math.Logs;

/** The posterior predictive of each component at a row, averaged over a model's draws. */
final class Predictive {
  /** Terms this far below the best are under 10⁻¹⁰ of it. */
  private static final double CUTOFF = 23;

  private record Part(Posterior posterior, double logWeight) {}

  private final Part[][] byComponent;
  private final double[][] centres;
  private final int mostParts;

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
    centres =
        components.statistics().stream()
            .map(each -> components.family().posterior(each).mean())
            .toArray(double[][]::new);
    mostParts = parts.stream().mapToInt(List::size).sum();
  }

  /** Sets each component's probability, and returns the log density. */
  double weigh(double[] row, double[] probabilities) {
    int first = nearest(row);
    double best = Double.NEGATIVE_INFINITY;
    double[] terms = new double[mostParts];
    for (int turn = 0, at = 0; turn < byComponent.length; turn++) {
      for (Part part : byComponent[(first + turn) % byComponent.length]) {
        terms[at] =
            part.logWeight()
                + part.posterior().logPredictive(row, best - CUTOFF - part.logWeight());
        best = Math.max(best, terms[at++]);
      }
    }
    double total = 0;
    for (int turn = 0, at = 0; turn < byComponent.length; turn++) {
      int component = (first + turn) % byComponent.length;
      for (int end = at + byComponent[component].length; at < end; at++) {
        if (terms[at] > best - CUTOFF) {
          double weight = Logs.exp(terms[at] - best);
          probabilities[component] += weight;
          total += weight;
        }
      }
    }
    for (int component = 0; component < probabilities.length; component++) {
      probabilities[component] /= total;
    }
    return best + Logs.log(total);
  }

  /** Starting from the nearest centre lets most other components give up early. */
  private int nearest(double[] row) {
    int nearest = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int component = 0; component < centres.length; component++) {
      double[] centre = centres[component];
      double distance = 0;
      for (int column = 0; column < row.length && distance < least; column++) {
        distance += (row[column] - centre[column]) * (row[column] - centre[column]);
      }
      if (distance < least) {
        least = distance;
        nearest = component;
      }
    }
    return nearest;
  }
}
