package stickbreak.core.internal.mixture.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.bayes.family.EllipticalPosterior;
import stickbreak.core.internal.runtime.math.Vectors;

/** A table of how far each Gaussian component's terms reach, so that far ones are passed over. */
final class Reaches {
  private static final int LEVELS = 128;

  /** By column and component. */
  private final double[][] centres;

  /** Level l stands l steps below the top, which no term exceeds. */
  private final double top;

  private final double step;

  /**
   * By level and component: the squared distance beyond which all its terms lie below the level. A
   * level is worked out when first needed, because a stream scores few rows with each model.
   */
  private final AtomicReferenceArray<double @Nullable []> reaches =
      new AtomicReferenceArray<>(LEVELS);

  private final List<Extent> extents = new ArrayList<>();

  /** A part, whose centre lies {@code offset} from its component's. */
  private record Extent(
      int component, double offset, double logWeight, DoubleUnaryOperator radius) {}

  Reaches(List<EllipticalPosterior> components, Predictive.Part[][] parts) {
    int columns = components.get(0).mean().length;
    top =
        Arrays.stream(parts)
            .flatMap(Arrays::stream)
            .mapToDouble(part -> part.logWeight + ((EllipticalPosterior) part.posterior).peak())
            .max()
            .orElseThrow();
    step = 1 + columns / 25.0;
    centres = new double[columns][parts.length];

    for (int component = 0; component < parts.length; component++) {
      double[] centre = components.get(component).mean();
      for (int column = 0; column < columns; column++) {
        centres[column][component] = centre[column];
      }
      for (Predictive.Part part : parts[component]) {
        DoubleUnaryOperator radius = ((EllipticalPosterior) part.posterior).reach();
        double offset = Math.sqrt(Vectors.squaredDistance(centre, part.posterior.mean()));
        extents.add(new Extent(component, offset, part.logWeight, radius));
      }
    }
  }

  /** The squared distances beyond which terms lie below the floor; {@code otherwise} if unknown. */
  double[] below(double floor, double[] otherwise) {
    double level = Math.ceil((top - floor) / step);
    return level < LEVELS ? at((int) level) : otherwise;
  }

  /** Threads that race here build equal values. */
  private double[] at(int level) {
    double[] known = reaches.get(level);
    if (known == null) {
      known = new double[centres[0].length];
      for (Extent extent : extents) {
        double reach =
            extent.offset + extent.radius.applyAsDouble(top - level * step - extent.logWeight);
        known[extent.component] = Math.max(known[extent.component], reach * reach);
      }
      reaches.set(level, known);
    }
    return known;
  }

  double[] squaredDistances(double[] row) {
    double[] distances = new double[centres[0].length];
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
